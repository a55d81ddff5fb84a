# The weft program, and the packages that it alone needs.
weft_need(libcli11-dev find_package CLI11 2.1 QUIET)
weft_need(libedit-dev pkg_check_modules libedit IMPORTED_TARGET libedit)

add_executable(weft)
weft_sources(weft ${CMAKE_CURRENT_LIST_DIR})
# One unit for all its folders, so that CLI11 is compiled once.
set_target_properties(weft PROPERTIES UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(weft PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(weft PRIVATE WEFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(weft PRIVATE weft_topics CLI11::CLI11 PkgConfig::libedit)

# A sanitizer brings its own allocator.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
if(WEFT_MIMALLOC AND NOT "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" MATCHES "-fsanitize")
  weft_need(libmimalloc-dev find_package mimalloc 2.0 QUIET)
  target_link_libraries(weft PRIVATE mimalloc)
  set_source_files_properties(cli/allocator.cpp PROPERTIES COMPILE_DEFINITIONS WEFT_MIMALLOC)
endif()
