rcg_add_test(lattice lattice_test.cpp LINK rcg_test_support)

rcg_add_script_tests(lattice_files)
