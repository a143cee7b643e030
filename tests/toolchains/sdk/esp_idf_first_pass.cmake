# ESP-IDF first reads a component as a script, up to its registration.
set(ESP_PLATFORM 1)
macro(idf_component_register)
  set(registered TRUE)
  return()
endmacro()

include(${COMPONENT_DIR}/CMakeLists.txt)
if(NOT registered)
  message(FATAL_ERROR "the component did not register")
endif()
