target_sources(rcg_core PRIVATE
  bit_rows.cpp budget.cpp encoding.cpp error.cpp file.cpp graph.cpp gzip.cpp horn.cpp linear.cpp pages.cpp
  source.cpp unicode.cpp)

include(CheckCSourceCompiles)
include(CMakePushCheckState)

# Links a C library, in which `call` is a valid call. Its archive spares every host a shared library
# at start-up, but serves only if it is position-independent.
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
  target_include_directories(rcg_core SYSTEM PRIVATE ${${key}_INCLUDE})
  if(${key}_IS_PIC)
    target_link_libraries(rcg_core PRIVATE ${${key}_ARCHIVE})
    target_link_options(rcg_core INTERFACE LINKER:--exclude-libs,lib${name}.a)
  else()
    find_library(${key} ${name} REQUIRED)
    target_link_libraries(rcg_core PRIVATE ${${key}})
  endif()
endfunction()

rcg_link_small_library(utf8proc utf8proc.h "utf8proc_category(0)")
rcg_link_small_library(z zlib.h "inflate(0, 0)")

# Only the headers of Highway are used: see vector_dispatch.hpp.
find_path(RCG_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
target_include_directories(rcg_core SYSTEM PRIVATE ${RCG_HIGHWAY_INCLUDE_DIR})
