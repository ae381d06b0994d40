# Built as strict C99, so they also show that the public headers are.
foreach(name match combine)
  add_executable(example_${name} ${name}.c)
  target_link_libraries(example_${name} PRIVATE rcg::rcg)
  target_compile_options(example_${name} PRIVATE -pedantic-errors)
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name}
                                                   RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endforeach()
add_subdirectory(plugin)

add_test(NAME example_match COMMAND example_match ${CMAKE_CURRENT_SOURCE_DIR}/copy.rcg abcab abcba)
set_tests_properties(example_match PROPERTIES PASS_REGULAR_EXPRESSION "^abcab: yes\nabcba: no\n$")
add_test(NAME example_combine COMMAND example_combine)
add_test(NAME example_plugin COMMAND rcg_command plugins --plugin-dir $<TARGET_FILE_DIR:words> --verify words)

# Built as C++17, the oldest that rcg.hpp takes.
add_executable(example_combine_cpp combine.cpp)
target_link_libraries(example_combine_cpp PRIVATE rcg::rcg)
set_target_properties(example_combine_cpp PROPERTIES CXX_STANDARD 17
                                                     RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME example_combine_cpp COMMAND example_combine_cpp)
set_tests_properties(example_combine_cpp PROPERTIES PASS_REGULAR_EXPRESSION "^2024-02-29\n2025-12-31\n$")
