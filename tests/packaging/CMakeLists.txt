rcg_add_test(cpp cpp_test.cpp LINK rcg)

# scripts/check-install runs it again under ThreadSanitizer.
add_executable(test_threads consumer/threads.cpp)
target_link_libraries(test_threads PRIVATE rcg Threads::Threads)
target_compile_options(test_threads PRIVATE -O0)
set_target_properties(test_threads PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME threads COMMAND test_threads)

rcg_add_script_tests(bindings distribution one_definition)
if(RCG_BUILD_STATIC)
  rcg_add_script_tests(static)
endif()
add_test(NAME abi COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/bindings/tools/abi.py $<TARGET_FILE:rcg>)

foreach(language rust go)
  add_test(NAME ${language} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${language}-binding ${PROJECT_BINARY_DIR})
endforeach()
