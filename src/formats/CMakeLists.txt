target_sources(rcg_core PRIVATE load.cpp nltk.cpp)
