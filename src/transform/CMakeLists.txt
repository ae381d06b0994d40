target_sources(rcg_core PRIVATE factor.cpp inline.cpp)
