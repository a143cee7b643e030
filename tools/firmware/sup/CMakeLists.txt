# The runtime alone, as sup::rt: for add_subdirectory and FetchContent, as an ESP-IDF component and
# as a Zephyr module. ESP-IDF names the component after this folder. See doc/toolchains.md.
cmake_minimum_required(VERSION 3.18...3.25)

get_filename_component(folder "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(root "${folder}/../../.." ABSOLUTE)
file(STRINGS "${root}/lib/runtime/sources.txt" sources)
list(TRANSFORM sources PREPEND "${root}/lib/runtime/")

if(ESP_PLATFORM AND COMPONENT_DIR STREQUAL CMAKE_CURRENT_LIST_DIR)
  idf_component_register(SRCS ${sources} INCLUDE_DIRS "${root}/include")
  add_library(sup::rt ALIAS ${COMPONENT_LIB})
elseif(ZEPHYR_CURRENT_MODULE_DIR)
  zephyr_library_named(sup-rt)
  zephyr_library_sources(${sources})
  zephyr_include_directories("${root}/include")
  add_library(sup::rt ALIAS sup-rt)
else()
  project(sup-rt LANGUAGES C)
  add_library(sup-rt STATIC ${sources})
  target_include_directories(sup-rt PUBLIC "${root}/include")
  target_compile_features(sup-rt PRIVATE c_std_99)
  add_library(sup::rt ALIAS sup-rt)
endif()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${root}/lib/runtime/sources.txt")
include("${CMAKE_CURRENT_LIST_DIR}/sup-compile.cmake")
