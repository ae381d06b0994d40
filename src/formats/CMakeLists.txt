target_sources(rcg_core PRIVATE discodop.cpp load.cpp nltk.cpp)
target_sources(rcg_core PRIVATE coupled.cpp cursor.cpp head_grammar.cpp inria_syntax.cpp lig.cpp lmg.cpp
                                other_notation.cpp rustomata.cpp statements.cpp tag.cpp tulipa.cpp)
