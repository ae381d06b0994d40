target_sources(rcg_core PRIVATE discodop.cpp load.cpp nltk.cpp)
