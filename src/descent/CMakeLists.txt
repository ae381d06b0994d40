# They are compiled as one unit, so that the inner loop can inline them.
set(descent_parts answers.cpp arrivals.cpp descent.cpp fences.cpp joins.cpp memo.cpp notes.cpp readable.cpp rows.cpp)
target_sources(rcg_core PRIVATE ${descent_parts})
set_source_files_properties(${descent_parts} TARGET_DIRECTORY rcg_core PROPERTIES UNITY_GROUP descent)
