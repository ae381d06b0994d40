rcg_add_test(lattice lattice_test.cpp LINK rcg_test_support)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME lattice_files COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/files_test.py)
set_tests_properties(lattice_files PROPERTIES ENVIRONMENT RCG=$<TARGET_FILE:rcg_command> TIMEOUT 300)
