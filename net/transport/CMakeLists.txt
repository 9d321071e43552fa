find_package(Boost 1.74 REQUIRED)
find_package(OpenSSL 3 REQUIRED)
find_library(PICALC_LIBUV uv_a REQUIRED)

picalc_library(transport fmt::fmt-header-only Threads::Threads)
target_link_libraries(picalc_transport PRIVATE Boost::headers OpenSSL::SSL ${PICALC_LIBUV} ${CMAKE_DL_LIBS})
