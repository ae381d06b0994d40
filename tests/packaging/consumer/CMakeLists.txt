# A user's project, which scripts/check-install copies out of the tree with examples/combine.cpp.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(RCG_URL)
  include(FetchContent)
  FetchContent_Declare(rcg GIT_REPOSITORY ${RCG_URL} GIT_TAG main)
  FetchContent_MakeAvailable(rcg)
  if(TARGET rcg_test_main)
    message(FATAL_ERROR "FetchContent brought librcg's tests along")
  endif()
  # A user needs none of this. It takes a third off the time of the check.
  foreach(target rcg_core rcg)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <cmath> <deque> <functional> <map>
                              <memory> <optional> <set> <span> <string> <tl/expected.hpp> <variant> <vector>)
  endforeach()
  find_package(Threads REQUIRED)
  add_executable(threads threads.cpp)
  target_link_libraries(threads PRIVATE rcg::rcg Threads::Threads)
else()
  find_package(rcg 0.1 REQUIRED)
endif()

add_executable(combine combine.cpp)
target_link_libraries(combine PRIVATE rcg::rcg)
