target_sources(rcg_core PRIVATE best_path.cpp candidates.cpp lattice_trees.cpp relaxation.cpp word_graph.cpp)
