target_sources(rcg_core PRIVATE)
