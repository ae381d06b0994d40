target_sources(rcg_core PRIVATE
  builder.cpp clauses.cpp context_free.cpp entity.cpp lexer.cpp lint.cpp literal.cpp module_finder.cpp
  notation.cpp parser.cpp reader.cpp repeats.cpp scope.cpp scope_templates.cpp templates.cpp terminals.cpp
  token_stream.cpp wording.cpp writer.cpp)
