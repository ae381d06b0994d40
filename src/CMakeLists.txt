add_subdirectory(base/common)

# The engine, as an archive that the shared library and the tests link.
add_library(rcg_core STATIC)
target_include_directories(rcg_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(rcg_core PUBLIC rcg_common tl::expected Boost::headers Threads::Threads)

# Only the headers of Highway are used: see base/support/vector_dispatch.hpp.
find_path(RCG_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
target_include_directories(rcg_core SYSTEM PRIVATE ${RCG_HIGHWAY_INCLUDE_DIR})

target_precompile_headers(rcg_core PRIVATE <algorithm> <array> <atomic> <cmath> <deque> <functional> <map> <memory>
                          <optional> <set> <span> <string> <unordered_map> <variant> <vector> <tl/expected.hpp>
                          <boost/unordered/unordered_flat_map.hpp> <boost/unordered/unordered_flat_set.hpp>)

# The engine's records are stored field by field, and a vector load of one would wait for those stores.
target_compile_options(rcg_core PRIVATE -fno-tree-slp-vectorize)

# The files of a folder are compiled as one unit. That halves the time of a build, and lets the inner loop of each
# evaluator inline its parts. So private names must differ within a folder.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*/*.cpp)
list(FILTER sources EXCLUDE REGEX ^base/common/)
target_sources(rcg_core PRIVATE ${sources})
# Highway includes the first two once for every instruction set. The third has private types in a public one.
list(REMOVE_ITEM sources base/support/vector_kernels.cpp results/search/min_plus.cpp grammar/plugin/session.cpp)
foreach(source ${sources})
  string(REGEX REPLACE "(.*)/(.*)/.*" "\\1_\\2" group ${source})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
set_target_properties(rcg_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
