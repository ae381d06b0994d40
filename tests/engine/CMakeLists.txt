rcg_add_test(differential differential_test.cpp LINK rcg_test_support)
rcg_add_test(forest forest_test.cpp LINK rcg_test_support)
rcg_add_test(plan plan_test.cpp LINK rcg_test_support)
# The longest test by far, so it starts first.
set_tests_properties(differential PROPERTIES COST 1000 TIMEOUT 3600)
if(RCG_SANITIZE)
  set_tests_properties(differential PROPERTIES ENVIRONMENT RCG_TEST_ROUNDS=1)
  set_tests_properties(forest PROPERTIES ENVIRONMENT BOOST_TEST_RUN_FILTERS=!*_under_every_tuning)
endif()
