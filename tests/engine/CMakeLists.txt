rcg_add_test(differential differential_test.cpp LINK rcg_test_support)
rcg_add_test(forest forest_test.cpp LINK rcg_test_support)
rcg_add_test(plan plan_test.cpp LINK rcg_test_support)
