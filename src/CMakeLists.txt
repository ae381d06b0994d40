add_subdirectory(common)

# The engine, as an archive that the shared library and the tests link. Each folder adds its sources.
add_library(rcg_core STATIC)
target_include_directories(rcg_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(rcg_core PUBLIC rcg_common tl::expected Boost::headers Threads::Threads)

# Parsing these is a third of the time that a file takes to compile.
target_precompile_headers(rcg_core PRIVATE <algorithm> <array> <atomic> <cmath> <deque> <functional> <map> <memory>
                          <optional> <set> <span> <string> <unordered_map> <variant> <vector> <tl/expected.hpp>
                          <boost/unordered/unordered_flat_map.hpp> <boost/unordered/unordered_flat_set.hpp>)

# The engine's records are stored field by field, and a vector load of one would wait for those stores.
target_compile_options(rcg_core PRIVATE -fno-tree-slp-vectorize)

foreach(folder support grammar input plugin syntax formats analysis transform automata program twins plan script
               tape descent engine forest explain search lattice render classic generate export report)
  add_subdirectory(${folder})
endforeach()
