target_sources(rcg_core PRIVATE boullier.cpp ground_program.cpp instances.cpp well_founded.cpp)
target_sources(rcg_core PRIVATE cyk.cpp cyk_drawing.cpp deductive.cpp green_edges.cpp greibach_graph.cpp
                                recognisers.cpp younger.cpp)
