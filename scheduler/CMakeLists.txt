find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_library(PICALC_LIBUV uv_a REQUIRED)
find_library(PICALC_GMP gmp REQUIRED)
find_library(PICALC_UTF8PROC utf8proc REQUIRED)

picalc_library(scheduler fmt::fmt-header-only TBB::tbb ${PICALC_LIBUV} ${PICALC_GMP} ${PICALC_UTF8PROC}
  Threads::Threads ${CMAKE_DL_LIBS})
