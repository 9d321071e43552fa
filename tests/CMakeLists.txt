find_package(doctest REQUIRED)

# A test's own code is not where the time goes, and optimising doctest's macros is slow.
add_compile_options(-O0)

# Shared by every suite, so its sources may depend on the calculi alone.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(picalc_test_support STATIC ${support_sources})
picalc_unify(picalc_test_support)
# A tool may bring its own `main`.
set_source_files_properties(support/main.cpp support/doctest.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(picalc_test_support PUBLIC picalc_calculi doctest::doctest)
target_compile_definitions(picalc_test_support PUBLIC
  PICALC_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  PICALC_EXECUTABLE="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/picalc"
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

add_custom_target(picalc_tests)

# picalc_suite(FOLDER LIBRARY) makes picalc_tests_FOLDER from every source below FOLDER, and registers it with CTest.
function(picalc_suite folder library)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources OR NOT TARGET ${library})
    return()
  endif()
  set(suite picalc_tests_${folder})
  add_executable(${suite} ${sources})
  picalc_unify(${suite})
  target_link_libraries(${suite} PRIVATE picalc_test_support ${library})
  add_dependencies(picalc_tests ${suite})
  add_test(NAME ${folder} COMMAND ${suite})
  set_tests_properties(${folder} PROPERTIES TIMEOUT 900)
endfunction()

# CTest starts suites in this order, so the longest come first.
picalc_suite(haskell picalc_driver)
picalc_suite(native picalc_driver)
picalc_suite(driver picalc_driver)
picalc_suite(net picalc_driver)
picalc_suite(scheduler picalc_driver)
picalc_suite(transport picalc_transport)
picalc_suite(optimizer picalc_driver)
picalc_suite(encodings picalc_encodings)
picalc_suite(picalc picalc_calculi)

add_test(NAME scheduler_unoptimized COMMAND picalc_tests_scheduler)
add_test(NAME net_unoptimized COMMAND picalc_tests_net --source-file=*thunks_test*)
set_tests_properties(scheduler_unoptimized net_unoptimized PROPERTIES TIMEOUT 900 ENVIRONMENT PICALC_TEST_UNOPTIMIZED=1)

add_dependencies(picalc_tests_driver picalc)
target_link_libraries(picalc_tests_driver PRIVATE picalc::picalc)
add_dependencies(picalc_tests_haskell picalc)

add_library(picalc_test_oracle STATIC support/compiled/oracle.cpp)
target_link_libraries(picalc_test_oracle PUBLIC picalc_test_support picalc_driver)
target_link_libraries(picalc_tests_native PRIVATE picalc_test_oracle)
target_link_libraries(picalc_tests_net PRIVATE picalc_test_oracle)

if(TARGET picalc_driver)
  add_executable(picalc_normal_forms EXCLUDE_FROM_ALL tools/normal_forms.cpp)
  target_link_libraries(picalc_normal_forms PRIVATE picalc_test_support picalc_driver)
endif()

# It has its own copy of SpawnedNodes, so that the transport's suite does not need the compiler.
add_executable(picalc_transport_peer tools/transport_peer.cpp ${PROJECT_SOURCE_DIR}/driver/spawned_nodes.cpp)
set_target_properties(picalc_transport_peer PROPERTIES UNITY_BUILD OFF)
set_source_files_properties(tools/transport_peer.cpp PROPERTIES COMPILE_OPTIONS -O1)
target_link_libraries(picalc_transport_peer PRIVATE picalc_transport)
add_dependencies(picalc_tests_transport picalc_transport_peer)

# Empty if this build has no MPI.
if(TARGET picalc_mpi AND MPIEXEC_EXECUTABLE)
  set(mpirun ${MPIEXEC_EXECUTABLE})
endif()
target_compile_definitions(picalc_test_support INTERFACE PICALC_MPIRUN="${mpirun}")
target_compile_definitions(picalc_tests_transport PRIVATE PICALC_TRANSPORT_PEER="$<TARGET_FILE:picalc_transport_peer>")

add_test(NAME installation COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consumer/check ${PROJECT_BINARY_DIR})
add_test(NAME models COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/models/check)

# Only so that clang-tidy sees the fuzz targets and the consumer, which are built elsewhere.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp consumer/*.cpp)
add_library(picalc_fuzz_sources OBJECT EXCLUDE_FROM_ALL ${fuzz_sources})
set_target_properties(picalc_fuzz_sources PROPERTIES UNITY_BUILD OFF)
target_link_libraries(picalc_fuzz_sources PRIVATE picalc_transport picalc::picalc)
