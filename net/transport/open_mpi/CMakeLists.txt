# A module, so that picalc starts without libmpi, and also runs where it is missing.
add_library(picalc_mpi MODULE fabric.cpp)
set_target_properties(picalc_mpi PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib UNITY_BUILD OFF)
target_include_directories(picalc_mpi PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(picalc_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_link_libraries(picalc_mpi PRIVATE MPI::MPI_C)
