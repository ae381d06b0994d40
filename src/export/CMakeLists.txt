target_sources(rcg_core PRIVATE export.cpp to_discodop.cpp to_nltk.cpp to_rustomata.cpp)
