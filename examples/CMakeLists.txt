# Built as strict C99, so it also shows that the public headers are.
add_executable(example_match match.c)
target_link_libraries(example_match PRIVATE rcg::rcg)
target_compile_options(example_match PRIVATE -pedantic-errors)
set_target_properties(example_match PROPERTIES OUTPUT_NAME match
                                               RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_test(NAME example_match COMMAND example_match ${CMAKE_CURRENT_SOURCE_DIR}/copy.rcg abcab abcba)
set_tests_properties(example_match PROPERTIES PASS_REGULAR_EXPRESSION "^abcab: yes\nabcba: no\n$")
