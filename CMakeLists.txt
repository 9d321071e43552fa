cmake_minimum_required(VERSION 3.25)
# C is enabled because LLVM's package configuration probes with it.
project(picalc VERSION 0.1.0 LANGUAGES C CXX)

option(PICALC_TESTS "Build the tests" OFF)
option(PICALC_FUZZ "Build the libFuzzer targets, and nothing else" OFF)
set(PICALC_SANITIZERS "" CACHE STRING "Sanitizers to build with, as -fsanitize= takes them")

set(PICALC_BORROWED "" CACHE STRING "Folders whose libraries a sanitizer's build takes, as they are, from build/lib")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# `picalc build` finds the runtime in ../lib from its own executable.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
add_compile_options(-Wall -Wextra)
# A project that takes picalc by FetchContent has none of the presets, and may name no build type.
add_compile_options("$<$<CONFIG:>:-O2;-DNDEBUG>")
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
# The cache of compiled programs tells builds apart by this.
add_link_options(LINKER:--build-id)

if(PICALC_SANITIZERS)
  add_compile_options(-fsanitize=${PICALC_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${PICALC_SANITIZERS})
endif()

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

# Parsing the standard library and LLVM is most of what a source costs, to the compiler and more so to clang-tidy. So
# picalc_unify(TARGET) makes one translation unit of each folder. The price is that a name in an anonymous namespace
# must be unique in its folder.
function(picalc_unify target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

if(CMAKE_UNITY_BUILD)
  # GCC takes an included source for a header.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endif()

# picalc_library(NAME DEPENDENCY…) makes picalc_NAME from every source below the calling folder.
function(picalc_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(picalc_${name} STATIC ${sources})
  picalc_unify(picalc_${name})
  target_include_directories(picalc_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(picalc_${name} PUBLIC ${ARGN})
endfunction()

if(PICALC_FUZZ)
  add_subdirectory(tests/fuzz)
  return()
endif()

foreach(folder picalc haskell optimizer encodings scheduler native net driver)
  string(REGEX REPLACE "^picalc$" calculi library ${folder})
  if(folder IN_LIST PICALC_BORROWED)
    add_library(picalc_${library} STATIC IMPORTED)
    set_target_properties(picalc_${library} PROPERTIES
      IMPORTED_LOCATION ${PROJECT_SOURCE_DIR}/build/lib/libpicalc_${library}.a)
    target_include_directories(picalc_${library} INTERFACE ${PROJECT_SOURCE_DIR})
    target_link_libraries(picalc_${library} INTERFACE fmt::fmt-header-only Threads::Threads)
    if(NOT library STREQUAL calculi)
      target_link_libraries(picalc_${library} INTERFACE picalc_calculi)
    endif()
  else()
    add_subdirectory(${folder})
    if(PICALC_SANITIZERS AND NOT folder MATCHES "scheduler|net")
      # The sanitized suites spend their time in LLVM and the runtime, and optimising instrumented code is slow.
      target_compile_options(picalc_${library} PRIVATE -O0)
    endif()
  endif()
endforeach()

if(PROJECT_IS_TOP_LEVEL AND NOT PICALC_SANITIZERS)
  add_subdirectory(packaging)
endif()

if(PICALC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
