target_sources(rcg_core PRIVATE
  arithmetic.cpp engine.cpp find.cpp fork_cache.cpp pushdowns.cpp race.cpp tables.cpp trace.cpp
  tuple_sets.cpp well_founded.cpp)

# The parts of the machine are compiled as one unit, so that its inner loop can inline them.
set(machine_parts machine.cpp machine_answers.cpp machine_calls.cpp machine_notes.cpp machine_scans.cpp
                  machine_peeling.cpp)
target_sources(rcg_core PRIVATE ${machine_parts})
set_source_files_properties(${machine_parts} TARGET_DIRECTORY rcg_core PROPERTIES UNITY_GROUP machine)
set_target_properties(rcg_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
