target_sources(rcg_core PRIVATE
  builder.cpp clauses.cpp context_free.cpp lexer.cpp lint.cpp literal.cpp notation.cpp parser.cpp reader.cpp repeats.cpp
  scope.cpp terminals.cpp token_stream.cpp wording.cpp writer.cpp)
target_sources(rcg_core PRIVATE entity.cpp module_finder.cpp scope_templates.cpp templates.cpp)
