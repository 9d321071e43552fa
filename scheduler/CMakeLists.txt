find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_library(PICALC_LIBUV uv_a REQUIRED)

picalc_library(scheduler fmt::fmt-header-only TBB::tbb ${PICALC_LIBUV} Threads::Threads ${CMAKE_DL_LIBS})
