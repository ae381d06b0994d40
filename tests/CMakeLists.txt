find_package(Boost 1.81 REQUIRED COMPONENTS unit_test_framework)

add_library(rcg_test_main STATIC main.cpp)
target_include_directories(rcg_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(rcg_test_main PUBLIC Boost::unit_test_framework)
target_compile_definitions(rcg_test_main PUBLIC RCG_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                RCG_BINARY_DIR="${PROJECT_BINARY_DIR}")

# rcg_add_test(NAME SOURCES… [LINK TARGETS…]): one Boost.Test program, run by CTest.
function(rcg_add_test name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_executable(test_${name} ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(test_${name} PRIVATE rcg_test_main ${ARG_LINK})
  # Test code is long and runs once, so compiling it quickly matters more.
  target_compile_options(test_${name} PRIVATE -O0)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder ${folders})
  get_filename_component(folder ${folder} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
