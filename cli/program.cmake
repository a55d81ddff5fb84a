# The weft program, and the packages that it alone needs.
find_package(CLI11 2.1 REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)
add_executable(weft)
weft_sources(weft ${CMAKE_CURRENT_LIST_DIR})
target_include_directories(weft PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(weft PRIVATE WEFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(weft PRIVATE weft_topics CLI11::CLI11 PkgConfig::libedit)

# A sanitizer brings its own allocator.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
if(WEFT_MIMALLOC AND NOT "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" MATCHES "-fsanitize")
  find_package(mimalloc 2.0 REQUIRED)
  target_link_libraries(weft PRIVATE mimalloc)
  set_source_files_properties(cli/allocator.cpp PROPERTIES COMPILE_DEFINITIONS WEFT_MIMALLOC)
endif()
