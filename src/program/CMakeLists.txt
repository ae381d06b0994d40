target_sources(rcg_core PRIVATE
  peel_loop.cpp)
