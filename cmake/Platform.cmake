# All that is particular to ELF and the GNU linkers. Elsewhere, or with RCG_PORTABLE, the build does without it.
# src/base/common/platform.cpp does the same for the code.
include(CheckCSourceCompiles)
include(CheckLinkerFlag)
include(CMakePushCheckState)

option(RCG_PORTABLE "Use nothing that is particular to Linux, glibc or the GNU linkers" OFF)

if(APPLE)
  set(RCG_ORIGIN @loader_path)
else()
  set(RCG_ORIGIN $ORIGIN)
endif()

set(RCG_USES_GNU_LINKER OFF)
if(NOT RCG_PORTABLE AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  check_linker_flag(C "LINKER:--gc-sections,--as-needed,--exclude-libs,ALL" RCG_HAS_GNU_LINKER)
  set(RCG_USES_GNU_LINKER ${RCG_HAS_GNU_LINKER})
endif()

# Loading the shared C++ library takes longer than most runs of the command. No C++ type crosses the
# C API, so a private copy of the parts in use is safe. The sanitizers need the shared one.
option(RCG_STATIC_CXX_LIBRARY "Link the C++ library into librcg and the command" ON)

function(rcg_link_only_what_is_used target)
  if(RCG_USES_GNU_LINKER)
    target_link_options(${target} PRIVATE LINKER:--gc-sections LINKER:--as-needed LINKER:-O1)
  endif()
endfunction()

function(rcg_link_for_quick_start target)
  rcg_link_only_what_is_used(${target})
  if(RCG_USES_GNU_LINKER AND RCG_STATIC_CXX_LIBRARY AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc LINKER:--exclude-libs,ALL)
  endif()
endfunction()

# Gives the exported symbols their version. Without that, their visibility still hides the rest.
function(rcg_use_version_script target script)
  if(RCG_USES_GNU_LINKER)
    target_link_options(${target} PRIVATE LINKER:--version-script=${script})
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${script})
  endif()
endfunction()

function(rcg_never_unload target)
  if(RCG_USES_GNU_LINKER)
    target_link_options(${target} PRIVATE LINKER:-z,nodelete)
  endif()
endfunction()

# Links a C library, in which `call` is a valid call, to the target and its users. Its archive spares every host a
# shared library at start-up, but serves only if it is position-independent.
function(rcg_link_small_library target name header call)
  string(TOUPPER RCG_${name} key)
  find_path(${key}_INCLUDE ${header} REQUIRED)
  find_library(${key}_ARCHIVE lib${name}.a)
  if(${key}_ARCHIVE AND RCG_USES_GNU_LINKER)
    cmake_push_check_state(RESET)
    set(CMAKE_REQUIRED_LINK_OPTIONS -shared LINKER:-z,text LINKER:--exclude-libs,lib${name}.a)
    set(CMAKE_REQUIRED_FLAGS -fPIC)
    set(CMAKE_REQUIRED_INCLUDES ${${key}_INCLUDE})
    set(CMAKE_REQUIRED_LIBRARIES ${${key}_ARCHIVE})
    check_c_source_compiles("#include <${header}>\nint main(void) { return ${call}; }" ${key}_IS_PIC)
    cmake_pop_check_state()
  endif()
  target_include_directories(${target} SYSTEM PUBLIC ${${key}_INCLUDE})
  if(${key}_IS_PIC AND RCG_USES_GNU_LINKER)
    target_link_libraries(${target} PUBLIC ${${key}_ARCHIVE})
    target_link_options(${target} INTERFACE LINKER:--exclude-libs,lib${name}.a)
  else()
    find_library(${key} ${name} REQUIRED)
    target_link_libraries(${target} PUBLIC ${${key}})
  endif()
endfunction()

# Whether rcg_seal can work here.
set(RCG_CAN_SEAL OFF)
if(RCG_USES_GNU_LINKER AND CMAKE_OBJCOPY AND CMAKE_LINKER)
  find_program(RCG_SEALING_LINKER NAMES ${_CMAKE_TOOLCHAIN_PREFIX}ld.bfd ${CMAKE_LINKER})
  execute_process(COMMAND ${RCG_SEALING_LINKER} --help OUTPUT_VARIABLE linker_help ERROR_QUIET)
  if(linker_help MATCHES force-group-allocation)
    set(RCG_CAN_SEAL ON)
  endif()
endif()

option(RCG_BUILD_STATIC "Build the static library too" ${RCG_CAN_SEAL})
if(RCG_BUILD_STATIC AND NOT RCG_CAN_SEAL)
  message(FATAL_ERROR "The static library needs objcopy and the GNU linker, and RCG_PORTABLE must be off.")
elseif(RCG_BUILD_STATIC)
  # A unique symbol could not be made private.
  add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-gnu-unique>)
endif()

# rcg_seal(OUTPUT KEEP PATTERN [RENAME OLD=NEW] INPUTS FILES… [DEPENDS TARGETS…]) links objects and archives into one
# object, in which only the symbols that match the pattern are global. Its inline functions leave their groups, so
# a host's own copies cannot take their place.
function(rcg_seal output)
  cmake_parse_arguments(ARG "" "KEEP;RENAME" "INPUTS;DEPENDS" ${ARGN})
  if(ARG_RENAME)
    set(renaming --redefine-sym ${ARG_RENAME})
  endif()
  add_custom_command(
    OUTPUT ${output} DEPENDS ${ARG_INPUTS} ${ARG_DEPENDS} VERBATIM COMMAND_EXPAND_LISTS
    COMMAND ${RCG_SEALING_LINKER} -r --force-group-allocation -o ${output} --start-group ${ARG_INPUTS} --end-group
    COMMAND ${CMAKE_OBJCOPY} ${renaming} --wildcard --keep-global-symbol ${ARG_KEEP} ${output})
endfunction()
