target_sources(rcg_core PRIVATE
  budget.cpp encoding.cpp error.cpp file.cpp graph.cpp gzip.cpp horn.cpp linear.cpp
  source.cpp unicode.cpp vector_kernels.cpp)

# Only the headers of Highway are used: see vector_dispatch.hpp.
find_path(RCG_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
target_include_directories(rcg_core SYSTEM PRIVATE ${RCG_HIGHWAY_INCLUDE_DIR})
