picalc_library(haskell picalc_calculi)

file(GLOB_RECURSE modules CONFIGURE_DEPENDS library/*.hs)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/library.cpp)
add_custom_command(OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/library -DOUTPUT=${embedded}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS ${modules} embed.cmake)
add_library(picalc_haskell_library OBJECT ${embedded})
target_include_directories(picalc_haskell_library PRIVATE ${PROJECT_SOURCE_DIR})
set_target_properties(picalc_haskell_library PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(picalc_haskell PRIVATE picalc_haskell_library)
