cmake_minimum_required(VERSION 3.25)
project(weft VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A small language for networks whose links fail")

option(WEFT_PROGRAM "Build the weft program, and not just the libraries" ${PROJECT_IS_TOP_LEVEL})
option(WEFT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(WEFT_MIMALLOC "Give the program its memory from mimalloc" ON)
option(WEFT_UNITY "Compile the sources of each folder as one unit" ON)
option(WEFT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# The build type Sanitize runs under ASan and UBSan. It is optimised only as far as compiles quickly.
set(CMAKE_CXX_FLAGS_SANITIZE
    "-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS")
set(CMAKE_C_FLAGS_SANITIZE ${CMAKE_CXX_FLAGS_SANITIZE})
# The build type Fuzz adds what guides libFuzzer.
set(CMAKE_CXX_FLAGS_FUZZ "${CMAKE_CXX_FLAGS_SANITIZE} -fsanitize=fuzzer-no-link")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# One set of objects serves the program and both libraries. Hidden symbols are called directly.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt 9 REQUIRED)
find_package(pegtl 3.2 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(pugixml 1.13 REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmpxx gmp)
pkg_check_modules(MINIZIP REQUIRED IMPORTED_TARGET minizip)

# Fused multiply-adds are off so that a result has the same bits on every processor.
add_compile_options(-Wall -Wextra -Wpedantic -ffp-contract=off $<$<BOOL:${WEFT_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # g++ 12 reports overlaps in std::string that are not there, and takes the sources of a unit for
  # headers.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict$<SEMICOLON>-Wno-subobject-linkage>)
endif()

# Gives a target every source below a folder. The sources of each subfolder are compiled as one unit,
# since most of the time goes to the headers and templates that they share.
function(weft_sources target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH group)
    cmake_path(GET group FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${WEFT_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# A layer is one folder, built as a library from every source in it. It sees its own headers and
# those of the layers that it USES, and no others: its include path holds a link to its folder alone.
function(weft_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LIBRARIES")
  cmake_path(GET folder FILENAME name)
  set(root ${PROJECT_BINARY_DIR}/layers/${name})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${root}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
  add_library(weft_${name} STATIC)
  weft_sources(weft_${name} ${PROJECT_SOURCE_DIR}/${folder})
  target_include_directories(weft_${name} PUBLIC ${root})
  list(TRANSFORM layer_USES PREPEND weft_)
  target_link_libraries(weft_${name} PUBLIC ${layer_USES} Boost::headers fmt::fmt
                                     PRIVATE ${layer_LIBRARIES})
  set(layer_objects ${layer_objects} $<TARGET_OBJECTS:weft_${name}> PARENT_SCOPE)
endfunction()

weft_layer(lang LIBRARIES taocpp::pegtl)
weft_layer(runtime/support LIBRARIES Threads::Threads)
weft_layer(runtime/number USES support LIBRARIES PkgConfig::GMP)
weft_layer(runtime/network USES number)
weft_layer(runtime/engine USES network LIBRARIES Eigen3::Eigen PkgConfig::GMP)
weft_layer(runtime/questions USES engine LIBRARIES PkgConfig::GMP)
weft_layer(runtime/eval USES lang network)
weft_layer(stdlib/files USES eval LIBRARIES PkgConfig::MINIZIP pugixml::pugixml)
weft_layer(stdlib/pictures USES files)
weft_layer(stdlib/report USES pictures questions)
weft_layer(stdlib/topics USES report)
include(stdlib/embed_texts.cmake)
weft_embed_texts(weft_report weft::report page_file stdlib/report/page/*.css stdlib/report/page/*.js)
weft_embed_texts(weft_topics weft::stdlib prelude stdlib/prelude/*.weft)
weft_layer(embed USES topics)
include(embed/libraries.cmake)

if(WEFT_PROGRAM OR WEFT_TESTS)
  include(cli/program.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(install.cmake)
endif()
if(WEFT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
