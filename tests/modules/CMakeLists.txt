rcg_add_test(host_modules host_modules_test.cpp LINK rcg)

add_library(test_plugin_faulty MODULE faulty_plugin.c)
target_include_directories(test_plugin_faulty PRIVATE ${PROJECT_SOURCE_DIR}/include)
set_target_properties(test_plugin_faulty PROPERTIES PREFIX "" OUTPUT_NAME faulty
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/faulty)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(name explain modules library shipped_plugins examples)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT RCG=$<TARGET_FILE:rcg_command> TIMEOUT 300)
endforeach()
