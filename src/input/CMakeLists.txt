target_sources(rcg_core PRIVATE input.cpp)
