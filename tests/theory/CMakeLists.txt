rcg_add_test(theory_api theory_api_test.cpp LINK rcg)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(name figures formalisms grammar_commands)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(${name} PROPERTIES TIMEOUT 300
                       ENVIRONMENT "RCG=$<TARGET_FILE:rcg_command>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/modules")
endforeach()
