# The prefix is relocatable: the executable and the CMake package find lib/ from where they are.
set(archives api driver haskell optimizer encodings native net transport host scheduler calculi)
list(TRANSFORM archives PREPEND picalc_)

install(TARGETS picalc RUNTIME DESTINATION bin)
install(TARGETS picalc_launcher ${archives} ARCHIVE DESTINATION lib)
if(TARGET picalc_mpi)
  install(TARGETS picalc_mpi LIBRARY DESTINATION lib)
endif()
install(DIRECTORY ${PROJECT_SOURCE_DIR}/driver/api/include/ DESTINATION include)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/samples DESTINATION share/doc/picalc)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/picalc)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/picalc RENAME copyright)
install(FILES picalc.1 DESTINATION share/man/man1)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME picalc)

include(CMakePackageConfigHelpers)
configure_package_config_file(picalc-config.cmake.in picalc-config.cmake INSTALL_DESTINATION lib/cmake/picalc
  NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(picalc-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/picalc-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/picalc-config-version.cmake
  DESTINATION lib/cmake/picalc)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The picalc maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Haskell, lambda-programs and pi-calculus processes on every core")
set(CPACK_PACKAGE_DESCRIPTION "picalc encodes lazy programs as asynchronous processes, compiles them to
native code, and runs them on all cores, or on several machines.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# `picalc build` links with these.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++, libtbb-dev, libuv1-dev, libgmp-dev, libutf8proc-dev")
# For the C++ API, and for --mpi.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, llvm-19-dev, libssl-dev, openmpi-bin")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
