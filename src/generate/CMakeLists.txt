target_sources(rcg_core PRIVATE generate.cpp guide.cpp symbols.cpp)
