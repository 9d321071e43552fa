find_package(Boost 1.74 REQUIRED)
find_package(OpenSSL 3 REQUIRED)
find_library(PICALC_LIBUV uv_a REQUIRED)

picalc_library(transport fmt::fmt-header-only Threads::Threads)
target_link_libraries(picalc_transport PRIVATE Boost::headers OpenSSL::SSL ${PICALC_LIBUV} ${CMAKE_DL_LIBS})

# The module's source is below this folder, but no part of the library.
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/open_mpi/fabric.cpp PROPERTIES HEADER_FILE_ONLY ON)
find_package(MPI COMPONENTS C)
if(MPI_C_FOUND)
  add_subdirectory(${CMAKE_CURRENT_LIST_DIR}/open_mpi)
  add_dependencies(picalc_transport picalc_mpi)
endif()
