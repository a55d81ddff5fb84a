# The Python package. It is put together in python/ of the build folder, from where tests import it.
weft_need(python3-dev find_package Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  return()
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_DIR OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/weft)
nanobind_add_module(weft_native NOMINSIZE NB_SUPPRESS_WARNINGS)
# nanobind's own sources need not pass Weft's warnings.
target_compile_options(nanobind-static PRIVATE -w)
weft_sources(weft_native ${CMAKE_CURRENT_LIST_DIR}/native)
# It reads the options of a report as the program does.
weft_sources(weft_native ${PROJECT_SOURCE_DIR}/cli/report)
target_include_directories(weft_native PRIVATE ${PROJECT_SOURCE_DIR})
set_target_properties(weft_native PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
target_compile_definitions(weft_native PRIVATE WEFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(weft_native PRIVATE weft_topics CLI11::CLI11 PkgConfig::GMP)
target_link_options(weft_native PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB modules CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/weft/*.py*
     ${CMAKE_CURRENT_LIST_DIR}/weft/py.typed)
add_custom_command(
  OUTPUT ${package}/__init__.pyi
  COMMAND ${CMAKE_COMMAND} -E copy ${modules} ${package}
  COMMAND ${CMAKE_COMMAND} -E chdir ${package}/.. ${Python_EXECUTABLE} -B -m weft._write_stub
  DEPENDS weft_native ${modules}
  VERBATIM)
add_custom_target(python ALL DEPENDS ${package}/__init__.pyi)

# pyproject.toml adds the Python files, and takes this component alone.
if(SKBUILD)
  install(TARGETS weft_native DESTINATION weft COMPONENT python)
  install(FILES ${package}/__init__.pyi DESTINATION weft COMPONENT python)
  install(TARGETS weft DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
endif()
