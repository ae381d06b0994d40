target_sources(rcg_core PRIVATE
  derived_tree.cpp dot.cpp forest_grammar.cpp formats.cpp html.cpp json.cpp labels.cpp layout.cpp outline.cpp
  svg.cpp text.cpp treebank.cpp)
