# Writes OUTPUT, which defines library_files() as the files below FOLDER.
file(GLOB_RECURSE paths RELATIVE ${FOLDER} ${FOLDER}/*.hs)
list(SORT paths)
set(rows "")
foreach(path IN LISTS paths)
  file(READ ${FOLDER}/${path} text)
  string(APPEND rows "    {\"${path}\"sv, R\"haskell(${text})haskell\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"haskell/library.hpp\"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <vector>
#include <algorithm>
std::span<const picalc::haskell::LibraryFile> picalc::haskell::library_files() {
  if (const char* folder = std::getenv(\"PICALC_LIBRARY\")) { // TEMPORARY
    static std::vector<LibraryFile> read;
    if (read.empty()) { for (const auto& e : std::filesystem::recursive_directory_iterator(folder)) if (e.path().extension() == \".hs\") {
      std::stringstream s; s << std::ifstream(e.path()).rdbuf();
      read.push_back({*new std::string(std::filesystem::relative(e.path(), folder)), *new std::string(s.str())}); }
      std::sort(read.begin(), read.end(), [](auto& a, auto& b) { return a.path < b.path; }); }
    return read;
  }
  using namespace std::string_view_literals;
  static constexpr LibraryFile files[] = {
${rows}  };
  return files;
}
")
