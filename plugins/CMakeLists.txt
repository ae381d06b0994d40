# The plugins that ship. Each sees plugin.h and common/, and links nothing of the engine.
add_custom_target(rcg_plugins)

# rcg_shipped_plugin(NAME SOURCES… [LINK LIBRARIES…]) builds lib/rcg/plugins/NAME.so from the objects rcg_objects_NAME,
# which the static library holds too.
function(rcg_shipped_plugin name)
  cmake_parse_arguments(ARG "" "" LINK ${ARGN})
  add_library(rcg_objects_${name} OBJECT ${ARG_UNPARSED_ARGUMENTS})
  target_include_directories(rcg_objects_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
  # With no exceptions a plugin has no need of the C++ library, which is slow to load.
  target_compile_options(rcg_objects_${name} PRIVATE -fno-exceptions)
  set_target_properties(rcg_objects_${name} PROPERTIES RCG_LIBRARIES "${ARG_LINK}")
  set_property(GLOBAL APPEND PROPERTY RCG_SHIPPED_PLUGINS ${name})

  add_library(rcg_plugin_${name} MODULE $<TARGET_OBJECTS:rcg_objects_${name}>)
  foreach(library ${ARG_LINK})
    string(TOUPPER RCG_${library} key)
    find_library(${key} ${library} REQUIRED)
    target_link_libraries(rcg_plugin_${name} PRIVATE ${${key}})
    target_include_directories(rcg_objects_${name} SYSTEM PRIVATE ${${key}_INCLUDE})
  endforeach()
  rcg_link_only_what_is_used(rcg_plugin_${name})
  set_target_properties(rcg_plugin_${name} PROPERTIES PREFIX "" SUFFIX .so OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/rcg/plugins)
  add_dependencies(rcg_plugins rcg_plugin_${name})
  if(RCG_INSTALL)
    install(TARGETS rcg_plugin_${name} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/rcg/plugins)
  endif()
endfunction()

rcg_shipped_plugin(lengths lengths/lengths.cpp)
rcg_shipped_plugin(strings strings/eq.cpp strings/hamming.cpp strings/permutation.cpp strings/reverse.cpp
                   strings/strings.cpp)
rcg_shipped_plugin(numbers numbers/numbers.cpp)
rcg_shipped_plugin(bio bio/bio.cpp)
rcg_shipped_plugin(binary binary/binary.cpp binary/checksum.cpp binary/number.cpp LINK z)

# libdeflate's CRC uses carry-less multiplication, and is several times as fast as zlib's.
find_path(RCG_DEFLATE_INCLUDE libdeflate.h)
find_library(RCG_DEFLATE deflate)
if(RCG_DEFLATE_INCLUDE AND RCG_DEFLATE)
  rcg_shipped_plugin(checksums checksums/checksums.cpp LINK deflate)
  target_compile_definitions(rcg_objects_checksums PRIVATE RCG_HAS_LIBDEFLATE)
else()
  rcg_shipped_plugin(checksums checksums/checksums.cpp LINK z)
endif()

find_path(RCG_RE2_INCLUDE re2/re2.h REQUIRED)
rcg_shipped_plugin(regex regex/regex.cpp LINK re2)
# RE2 throws when memory runs out, and that must not reach the engine.
target_compile_options(rcg_objects_regex PRIVATE -fexceptions)
# RE2 never frees its static tables, so each unloading would leak them.
rcg_never_unload(rcg_plugin_regex)
