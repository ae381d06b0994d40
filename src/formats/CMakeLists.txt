target_sources(rcg_core PRIVATE
  abnf.cpp abnf_text.cpp coupled.cpp cursor.cpp discodop.cpp head_grammar.cpp inria_syntax.cpp lig.cpp lmg.cpp load.cpp nltk.cpp
  other_notation.cpp rparse.cpp rustomata.cpp statements.cpp tag.cpp treebank.cpp tulipa.cpp)
