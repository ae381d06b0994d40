# What the command shares with the library. It knows nothing of grammars, and is linked into both.
add_library(rcg_common STATIC gunzip.cpp platform.cpp remedies.cpp saved_text.cpp utf8.cpp)
target_include_directories(rcg_common PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(rcg_common PUBLIC ${CMAKE_DL_LIBS})
if(RCG_PORTABLE)
  set_source_files_properties(platform.cpp PROPERTIES COMPILE_DEFINITIONS RCG_PORTABLE)
endif()

rcg_link_small_library(rcg_common utf8proc utf8proc.h "utf8proc_category(0)")
rcg_link_small_library(rcg_common z zlib.h "inflate(0, 0)")
