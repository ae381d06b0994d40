target_sources(rcg_core PRIVATE
  builder.cpp clauses.cpp context_free.cpp entity.cpp helpers.cpp item_parser.cpp label_counts.cpp precedence.cpp scope_statements.cpp tokens.cpp
  unicode_sets.cpp lexer.cpp lint.cpp literal.cpp module_finder.cpp
  notation.cpp parser.cpp reader.cpp repeats.cpp scope.cpp scope_templates.cpp templates.cpp terminals.cpp
  token_stream.cpp wording.cpp writer.cpp)
