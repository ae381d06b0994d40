rcg_add_test(reference reference_test.cpp LINK rcg_test_support)
