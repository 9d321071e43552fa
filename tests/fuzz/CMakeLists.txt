# Each source here is a libFuzzer target. The decoders and the Haskell parser are compiled again, with coverage,
# and nothing else is needed.
find_package(Boost 1.74 REQUIRED)

file(GLOB wire_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/net/wire/*.cpp)
add_library(picalc_decoders STATIC ${PROJECT_SOURCE_DIR}/net/transport/frames.cpp ${wire_sources})
target_include_directories(picalc_decoders PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(picalc_decoders PUBLIC fmt::fmt-header-only Boost::headers)
target_compile_options(picalc_decoders PUBLIC -fsanitize=fuzzer-no-link)

file(GLOB syntax_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/haskell/syntax/*.cpp)
add_library(picalc_haskell_syntax STATIC ${syntax_sources} ${PROJECT_SOURCE_DIR}/picalc/deep_stack.cpp
            ${PROJECT_SOURCE_DIR}/picalc/source.cpp ${PROJECT_SOURCE_DIR}/picalc/syntax/unicode.cpp)
set_target_properties(picalc_haskell_syntax PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(picalc_haskell_syntax PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(picalc_haskell_syntax PUBLIC fmt::fmt-header-only)
target_compile_options(picalc_haskell_syntax PUBLIC -fsanitize=fuzzer-no-link)

file(GLOB targets CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS targets)
  cmake_path(GET source STEM name)
  add_executable(picalc_fuzz_${name} ${source})
  target_link_libraries(picalc_fuzz_${name} PRIVATE picalc_decoders picalc_haskell_syntax)
  target_link_options(picalc_fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
