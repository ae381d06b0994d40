find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME command COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/command_test.py)
set_tests_properties(command PROPERTIES ENVIRONMENT RCG=$<TARGET_FILE:rcg_command> TIMEOUT 300)
