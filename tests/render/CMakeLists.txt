rcg_add_test(write write_test.cpp LINK rcg)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(name formats page streaming)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT RCG=$<TARGET_FILE:rcg_command> TIMEOUT 300)
endforeach()
