target_sources(rcg_core PRIVATE
  boullier.cpp cyk.cpp cyk_drawing.cpp deductive.cpp green_edges.cpp greibach_graph.cpp ground_program.cpp
  instances.cpp recognisers.cpp well_founded.cpp younger.cpp)
