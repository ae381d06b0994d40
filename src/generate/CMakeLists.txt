target_sources(rcg_core PRIVATE generate.cpp pattern_filter.cpp symbols.cpp)
