# A project of a user's. It takes picalc from PICALC_CHECKOUT if that is set, and otherwise from an installation.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(PICALC_CHECKOUT)
  include(FetchContent)
  FetchContent_Declare(picalc SOURCE_DIR ${PICALC_CHECKOUT})
  FetchContent_MakeAvailable(picalc)
else()
  find_package(picalc REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE picalc::picalc)
