# Writes OUTPUT, which defines library_files() as the files below FOLDER.
file(GLOB_RECURSE paths RELATIVE ${FOLDER} ${FOLDER}/*.hs)
list(SORT paths)
set(rows "")
foreach(path IN LISTS paths)
  file(READ ${FOLDER}/${path} text)
  string(APPEND rows "    {\"${path}\"sv, R\"haskell(${text})haskell\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"haskell/library.hpp\"

std::span<const picalc::haskell::LibraryFile> picalc::haskell::library_files() {
  using namespace std::string_view_literals;
  static constexpr LibraryFile files[] = {
${rows}  };
  return files;
}
")
