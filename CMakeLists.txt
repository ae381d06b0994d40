cmake_minimum_required(VERSION 3.21)
project(rcg VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "A parsing engine for range concatenation grammars")

option(RCG_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(RCG_BUILD_COMMAND "Build the rcg command" ${PROJECT_IS_TOP_LEVEL})
option(RCG_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(RCG_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Settings.cmake)
include(cmake/Platform.cmake)
include(cmake/RcgPlugin.cmake)

find_package(Boost 1.81 REQUIRED)
find_package(tl-expected REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(src)
add_subdirectory(plugins)
add_subdirectory(bindings/c)
if(RCG_BUILD_STATIC)
  add_subdirectory(bindings/c/static)
endif()
if(RCG_BUILD_COMMAND OR RCG_BUILD_TESTS)
  add_subdirectory(src/cli)
endif()
add_subdirectory(packaging)

if(RCG_BUILD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
