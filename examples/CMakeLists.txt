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
