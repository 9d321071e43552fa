# Each source here is a libFuzzer target. The decoders are compiled again, with coverage, and nothing else is needed.
find_package(Boost 1.74 REQUIRED)

file(GLOB wire_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/net/wire/*.cpp)
add_library(picalc_decoders STATIC ${PROJECT_SOURCE_DIR}/net/transport/frames.cpp ${wire_sources})
target_include_directories(picalc_decoders PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(picalc_decoders PUBLIC fmt::fmt-header-only Boost::headers)
target_compile_options(picalc_decoders PUBLIC -fsanitize=fuzzer-no-link)

file(GLOB targets CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS targets)
  cmake_path(GET source STEM name)
  add_executable(picalc_fuzz_${name} ${source})
  target_link_libraries(picalc_fuzz_${name} PRIVATE picalc_decoders)
  target_link_options(picalc_fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
