# What the command shares with the library. It knows nothing of grammars, and is linked into both.
add_library(rcg_common STATIC gunzip.cpp huge_pages.cpp saved_text.cpp utf8.cpp)
target_include_directories(rcg_common PUBLIC ${PROJECT_SOURCE_DIR}/src)

include(CheckCSourceCompiles)
include(CMakePushCheckState)

# Links a C library, in which `call` is a valid call, to rcg_common and its users. Its archive spares every host a
# shared library at start-up, but serves only if it is position-independent.
function(rcg_link_small_library name header call)
  string(TOUPPER RCG_${name} key)
  find_path(${key}_INCLUDE ${header} REQUIRED)
  find_library(${key}_ARCHIVE lib${name}.a)
  if(${key}_ARCHIVE)
    cmake_push_check_state(RESET)
    set(CMAKE_REQUIRED_LINK_OPTIONS -shared LINKER:-z,text LINKER:--exclude-libs,lib${name}.a)
    set(CMAKE_REQUIRED_FLAGS -fPIC)
    set(CMAKE_REQUIRED_INCLUDES ${${key}_INCLUDE})
    set(CMAKE_REQUIRED_LIBRARIES ${${key}_ARCHIVE})
    check_c_source_compiles("#include <${header}>\nint main(void) { return ${call}; }" ${key}_IS_PIC)
    cmake_pop_check_state()
  endif()
  target_include_directories(rcg_common SYSTEM PUBLIC ${${key}_INCLUDE})
  if(${key}_IS_PIC)
    target_link_libraries(rcg_common PUBLIC ${${key}_ARCHIVE})
    target_link_options(rcg_common INTERFACE LINKER:--exclude-libs,lib${name}.a)
  else()
    find_library(${key} ${name} REQUIRED)
    target_link_libraries(rcg_common PUBLIC ${${key}})
  endif()
endfunction()

rcg_link_small_library(utf8proc utf8proc.h "utf8proc_category(0)")
rcg_link_small_library(z zlib.h "inflate(0, 0)")
