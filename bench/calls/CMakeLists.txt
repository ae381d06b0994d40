add_executable(bench_calls calls.c re2.cpp)
target_include_directories(bench_calls SYSTEM PRIVATE ${RCG_RE2_INCLUDE})
target_link_libraries(bench_calls PRIVATE rcg ${RCG_RE2})
set_target_properties(bench_calls PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# It counts allocations by replacing malloc, as a sanitizer also does.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_test(NAME warm_calls_allocate_nothing
           COMMAND bench_calls ${CMAKE_CURRENT_SOURCE_DIR}/address.rcg first.last@email.org 1000)
  set_tests_properties(warm_calls_allocate_nothing PROPERTIES PASS_REGULAR_EXPRESSION "allocations 0\n")
endif()
