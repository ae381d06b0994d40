rcg_add_test(host_modules host_modules_test.cpp LINK rcg)

add_library(test_plugin_faulty MODULE faulty_plugin.c)
target_include_directories(test_plugin_faulty PRIVATE ${PROJECT_SOURCE_DIR}/include)
set_target_properties(test_plugin_faulty PROPERTIES PREFIX "" OUTPUT_NAME faulty
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/faulty)

rcg_add_script_tests(modules library shipped_plugins examples text_formats binary_formats)
