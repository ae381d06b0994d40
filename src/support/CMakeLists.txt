target_sources(rcg_core PRIVATE budget.cpp error.cpp source.cpp)
