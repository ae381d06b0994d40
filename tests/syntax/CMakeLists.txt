rcg_add_test(syntax syntax_test.cpp LINK rcg_core)
