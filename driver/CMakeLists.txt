find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(PICALC_LIBUV uv_a REQUIRED)

# What the command line shares with built executables. It must stay free of the compiler.
file(GLOB host_sources CONFIGURE_DEPENDS host/*.cpp)
add_library(picalc_host STATIC ${host_sources})
picalc_unify(picalc_host)
target_include_directories(picalc_host PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(picalc_host PUBLIC fmt::fmt-header-only)

# The `main` of built executables. Only `picalc build` links it.
add_library(picalc_launcher STATIC launcher/main.cpp)
target_link_libraries(picalc_launcher PRIVATE picalc_host)

file(GLOB driver_sources CONFIGURE_DEPENDS *.cpp)
add_library(picalc_driver STATIC ${driver_sources})
picalc_unify(picalc_driver)
target_link_libraries(picalc_driver
  PUBLIC picalc_calculi picalc_haskell picalc_optimizer picalc_encodings picalc_native picalc_scheduler picalc_net picalc_host
  PRIVATE ${PICALC_LIBUV} Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(picalc_driver PRIVATE PICALC_SANITIZERS="${PICALC_SANITIZERS}")

file(GLOB_RECURSE compare_sources CONFIGURE_DEPENDS compare/*.cpp)
add_library(picalc_compare STATIC ${compare_sources})
picalc_unify(picalc_compare)
target_link_libraries(picalc_compare PUBLIC picalc_driver PRIVATE nlohmann_json::nlohmann_json ${PICALC_LIBUV})
target_compile_definitions(picalc_compare PRIVATE PICALC_VERSION="${PROJECT_VERSION}")
# It waits for runs and formats their figures. None of it is timed.
target_compile_options(picalc_compare PRIVATE -O0)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(picalc ${cli_sources})
picalc_unify(picalc)
target_link_libraries(picalc PRIVATE picalc_compare CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(picalc PRIVATE PICALC_VERSION="${PROJECT_VERSION}")
# It only reads options, and optimising CLI11 would take longer than the rest of this folder.
target_compile_options(picalc PRIVATE -O0)
add_dependencies(picalc picalc_launcher)

# The public C++ API. Its users see one header, and none of the project's own.
add_library(picalc_api STATIC api/api.cpp)
add_library(picalc::picalc ALIAS picalc_api)
target_include_directories(picalc_api INTERFACE api/include)
target_compile_features(picalc_api INTERFACE cxx_std_17)
target_link_libraries(picalc_api PRIVATE picalc_driver)
