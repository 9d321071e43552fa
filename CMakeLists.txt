cmake_minimum_required(VERSION 3.25)
project(picalc VERSION 0.1.0 LANGUAGES C CXX)

option(PICALC_TESTS "Build the tests" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
add_compile_options(-Wall -Wextra)

find_package(fmt REQUIRED)

# picalc_library(NAME DEPENDENCY…) makes picalc_NAME from every source below the calling folder.
function(picalc_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(picalc_${name} STATIC ${sources})
  target_include_directories(picalc_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(picalc_${name} PUBLIC ${ARGN})
endfunction()

foreach(folder picalc encodings scheduler native driver tests)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
