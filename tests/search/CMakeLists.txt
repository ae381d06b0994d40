rcg_add_test(search search_test.cpp LINK rcg_test_support)
