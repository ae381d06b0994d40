rcg_add_test(plugin plugin_test.cpp LINK rcg_test_support)
