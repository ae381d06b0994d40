# The plugins that ship. Each sees plugin.h and common/, and links nothing of the engine.
add_custom_target(rcg_plugins)

# rcg_shipped_plugin(NAME SOURCES…) builds lib/rcg/plugins/NAME.so.
function(rcg_shipped_plugin name)
  add_library(rcg_plugin_${name} MODULE ${ARGN})
  target_include_directories(rcg_plugin_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
  # With no exceptions a plugin has no need of the C++ library, which is slow to load.
  target_compile_options(rcg_plugin_${name} PRIVATE -fno-exceptions)
  target_link_options(rcg_plugin_${name} PRIVATE LINKER:--as-needed)
  set_target_properties(rcg_plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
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

find_package(ZLIB REQUIRED)
rcg_shipped_plugin(binary binary/binary.cpp binary/checksum.cpp binary/number.cpp)
target_link_libraries(rcg_plugin_binary PRIVATE ZLIB::ZLIB)

# libdeflate's CRC uses carry-less multiplication, and is several times as fast as zlib's.
rcg_shipped_plugin(checksums checksums/checksums.cpp)
find_path(RCG_DEFLATE_INCLUDE libdeflate.h)
find_library(RCG_DEFLATE deflate)
if(RCG_DEFLATE_INCLUDE AND RCG_DEFLATE)
  target_compile_definitions(rcg_plugin_checksums PRIVATE RCG_HAS_LIBDEFLATE)
  target_include_directories(rcg_plugin_checksums SYSTEM PRIVATE ${RCG_DEFLATE_INCLUDE})
  target_link_libraries(rcg_plugin_checksums PRIVATE ${RCG_DEFLATE})
else()
  target_link_libraries(rcg_plugin_checksums PRIVATE ZLIB::ZLIB)
endif()

rcg_shipped_plugin(regex regex/regex.cpp)
find_path(RCG_RE2_INCLUDE re2/re2.h REQUIRED)
find_library(RCG_RE2 re2 REQUIRED)
target_include_directories(rcg_plugin_regex SYSTEM PRIVATE ${RCG_RE2_INCLUDE})
target_link_libraries(rcg_plugin_regex PRIVATE ${RCG_RE2})
# RE2 throws when memory runs out, and that must not reach the engine.
target_compile_options(rcg_plugin_regex PRIVATE -fexceptions)
# RE2 never frees its static tables, so each unloading would leak them.
target_link_options(rcg_plugin_regex PRIVATE LINKER:-z,nodelete)
