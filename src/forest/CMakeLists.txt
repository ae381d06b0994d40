target_sources(rcg_core PRIVATE steps.cpp tree.cpp)
