add_subdirectory(transport)

find_package(OpenSSL 3 REQUIRED)

file(GLOB net_sources CONFIGURE_DEPENDS wire/*.cpp run/*.cpp)
add_library(picalc_net STATIC ${net_sources})
picalc_unify(picalc_net)
target_link_libraries(picalc_net PUBLIC picalc_transport picalc_scheduler PRIVATE OpenSSL::Crypto)
