# sup_compile(TARGET NAME MODELS file... [FORMULA text] [WIRING file] [OPTIONS word...]
#             [DEPENDS file...])
#
# Runs `supctl compile` as a step of the build, adds NAME.c to the target, and lets it include
# NAME.h. doc/toolchains.md describes the arguments.
cmake_policy(PUSH)
cmake_policy(VERSION 3.18...3.25)

# A cross build needs a supctl that runs on the build machine.
function(_sup_find_supctl result)
  if(NOT SUP_SUPCTL AND TARGET sup::supctl AND NOT CMAKE_CROSSCOMPILING)
    get_target_property(SUP_SUPCTL sup::supctl IMPORTED_LOCATION)
  else()
    find_program(SUP_SUPCTL supctl NO_CMAKE_FIND_ROOT_PATH DOC "The supctl that compiles models")
  endif()
  if(NOT SUP_SUPCTL)
    message(FATAL_ERROR "sup_compile needs supctl: put it on the PATH, or set SUP_SUPCTL")
  endif()
  set(${result} "${SUP_SUPCTL}" PARENT_SCOPE)
endfunction()

function(sup_compile target name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "FORMULA;WIRING" "MODELS;OPTIONS;DEPENDS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "sup_compile does not know \"${arg_UNPARSED_ARGUMENTS}\"")
  elseif(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "sup_compile needs a value after ${arg_KEYWORDS_MISSING_VALUES}")
  elseif(NOT DEFINED arg_MODELS)
    message(FATAL_ERROR "sup_compile needs MODELS")
  endif()
  _sup_find_supctl(supctl)

  set(options "${arg_OPTIONS}")
  if(DEFINED arg_WIRING)
    list(APPEND options "--wiring=${arg_WIRING}")
  endif()
  if(DEFINED arg_FORMULA)
    # A name in quotes may hold what CMake would take for a list or a generator expression.
    string(REPLACE "$<" "$<1:$><" formula "${arg_FORMULA}")
    string(REPLACE ";" "$<SEMICOLON>" formula "${formula}")
    list(APPEND options "--formula=${formula}")
  endif()

  set(inputs "")
  foreach(input IN LISTS arg_MODELS arg_WIRING arg_DEPENDS)
    get_filename_component(input "${input}" ABSOLUTE)
    list(APPEND inputs "${input}")
  endforeach()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.sup")
  set(outputs "${folder}/${name}.c" "${folder}/${name}.h")
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND "${supctl}" compile -o "${folder}/${name}.c" ${options} -- ${arg_MODELS}
    DEPENDS ${inputs} "${supctl}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Compiling the supervisor ${name}"
    VERBATIM)

  # Through a target of its own, the command also serves a target of another folder.
  string(MAKE_C_IDENTIFIER "sup_${target}_${name}" step)
  add_custom_target(${step} DEPENDS ${outputs})
  add_dependencies(${target} ${step})
  set_source_files_properties(${outputs} TARGET_DIRECTORY ${target} PROPERTIES GENERATED TRUE)
  if(NOT CMAKE_C_COMPILER_LOADED)
    # A project in C++ alone would silently leave the file out.
    set_source_files_properties("${folder}/${name}.c" TARGET_DIRECTORY ${target}
                                PROPERTIES LANGUAGE CXX)
  endif()
  target_sources(${target} PRIVATE ${outputs})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()

cmake_policy(POP)
