target_sources(rcg_core PRIVATE
  clause_view.cpp contents.cpp empty_patterns.cpp facts.cpp first_last.cpp follow.cpp items.cpp
  length_bounds.cpp length_equations.cpp open_ends.cpp peeling.cpp reach.cpp shapes.cpp symbol_classes.cpp traits.cpp)
