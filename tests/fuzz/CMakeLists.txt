# Each source here is a libFuzzer target. The decoders and the Haskell parser are compiled again, with coverage,
# and nothing else is needed.
find_package(Boost 1.74 REQUIRED)

file(GLOB wire_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/net/wire/*.cpp)
add_library(picalc_decoders STATIC ${PROJECT_SOURCE_DIR}/net/transport/frames.cpp ${wire_sources})
target_include_directories(picalc_decoders PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(picalc_decoders PUBLIC fmt::fmt-header-only Boost::headers)
target_compile_options(picalc_decoders PUBLIC -fsanitize=fuzzer-no-link)

file(GLOB parser_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/haskell/syntax/*.cpp ${PROJECT_SOURCE_DIR}/picalc/*.cpp
  ${PROJECT_SOURCE_DIR}/picalc/syntax/*.cpp ${PROJECT_SOURCE_DIR}/picalc/lambda/*.cpp ${PROJECT_SOURCE_DIR}/picalc/pi/*.cpp)
list(FILTER parser_sources EXCLUDE REGEX "/(evaluator|reducer|catchers|notation)\\.cpp$")
add_library(picalc_parsers STATIC ${parser_sources})
picalc_unify(picalc_parsers)
set_target_properties(picalc_parsers PROPERTIES UNITY_BUILD ON)
target_include_directories(picalc_parsers PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(picalc_parsers PUBLIC fmt::fmt-header-only)
# Optimising these would take CI longer than it fuzzes.
target_compile_options(picalc_parsers PUBLIC -fsanitize=fuzzer-no-link PRIVATE -O0)

file(GLOB targets CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS targets)
  cmake_path(GET source STEM name)
  add_executable(picalc_fuzz_${name} ${source})
  target_link_libraries(picalc_fuzz_${name} PRIVATE picalc_decoders picalc_parsers)
  target_link_options(picalc_fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
