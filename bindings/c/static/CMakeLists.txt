# librcg.a: one object that holds the API, the engine, the plugins and the grammar library, and shows only rcg_*.
set(RCG_STATIC_PLUGINS all CACHE STRING "The plugins that the static library holds: a list of names, or all")
set(RCG_STATIC_LEAVES_OUT "" CACHE STRING "Libraries that the host links itself, of z, utf8proc, deflate and re2")

# Each of the named libraries goes to `archives`, to be sealed in, or else to `needs`, for the host to link.
set(needs "")
macro(sort_libraries)
  set(archives "")
  foreach(library ${ARGN})
    string(TOUPPER RCG_${library}_ARCHIVE key)
    find_library(${key} lib${library}.a)
    if(${key} AND NOT library IN_LIST RCG_STATIC_LEAVES_OUT)
      list(APPEND archives ${${key}})
    else()
      list(APPEND needs ${library})
    endif()
  endforeach()
endmacro()

get_property(shipped GLOBAL PROPERTY RCG_SHIPPED_PLUGINS)
set(chosen ${RCG_STATIC_PLUGINS})
if(chosen STREQUAL all)
  set(chosen ${shipped})
endif()
foreach(name ${chosen})
  if(NOT name IN_LIST shipped)
    message(FATAL_ERROR "RCG_STATIC_PLUGINS names \"${name}\", but the plugins are: ${shipped}")
  endif()
  # Each is sealed apart first, since all have one entry point, and most are compiled without exceptions.
  get_target_property(libraries rcg_objects_${name} RCG_LIBRARIES)
  sort_libraries(${libraries})
  rcg_seal(${name}.o KEEP linked_${name} RENAME rcg_plugin_entry=linked_${name}
           INPUTS $<TARGET_OBJECTS:rcg_objects_${name}> ${archives} DEPENDS rcg_objects_${name})
  list(APPEND sealed_plugins ${CMAKE_CURRENT_BINARY_DIR}/${name}.o)
  string(APPEND declarations "extern \"C\" const rcg_plugin* linked_${name}();\n")
  string(APPEND plugins "    {\"${name}\", linked_${name}},\n")
endforeach()

file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/grammars ${PROJECT_SOURCE_DIR}/grammars/*.rcg)
foreach(module ${modules})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammars/${module})
  file(READ ${PROJECT_SOURCE_DIR}/grammars/${module} text)
  string(APPEND grammars "    {\"${module}\", R\"linked(${text})linked\"},\n")
endforeach()
configure_file(installation.cpp.in installation.cpp @ONLY)
add_library(rcg_linked OBJECT ${CMAKE_CURRENT_BINARY_DIR}/installation.cpp)
target_include_directories(rcg_linked PRIVATE ..)
target_link_libraries(rcg_linked PRIVATE rcg_core)

sort_libraries(utf8proc z)
rcg_seal(rcg.o KEEP rcg_*
         INPUTS $<TARGET_OBJECTS:rcg_api> $<TARGET_OBJECTS:rcg_linked> ${sealed_plugins}
                $<TARGET_FILE:rcg_core> $<TARGET_FILE:rcg_common> ${archives}
         DEPENDS rcg_api rcg_linked)

# What the C++ compiler links and the C compiler does not, so that a host in C needs no C++ project.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(APPEND needs ${runtime} ${CMAKE_DL_LIBS} pthread)
list(REMOVE_DUPLICATES needs)

add_library(rcg_static STATIC ${CMAKE_CURRENT_BINARY_DIR}/rcg.o)
add_library(rcg::static ALIAS rcg_static)
set_target_properties(rcg_static PROPERTIES OUTPUT_NAME rcg EXPORT_NAME static LINKER_LANGUAGE C
                                            ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(rcg_static INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(rcg_static INTERFACE ${needs})
