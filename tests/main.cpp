#define BOOST_TEST_MODULE librcg
#include <boost/test/unit_test.hpp>
