target_sources(rcg_core PRIVATE
  explain.cpp loop.cpp phrases.cpp)
