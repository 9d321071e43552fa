#include "native/object_files.hpp"

#include <charconv>
#include <stdexcept>

namespace picalc::native {
namespace {

/// Each file follows it, after its size in decimal and a newline.
constexpr std::string_view bundle_mark = "picalc object files\n";

} // namespace

std::string bundle_object_files(std::vector<std::string> files) {
  if (files.size() == 1) {
    return std::move(files.front());
  }
  std::string code(bundle_mark);
  for (const std::string& file : files) {
    code.append(std::to_string(file.size())).append("\n").append(file);
  }
  return code;
}

std::vector<std::string_view> object_files(std::string_view code) {
  if (!code.starts_with(bundle_mark)) {
    return {code};
  }
  std::vector<std::string_view> files;
  for (code.remove_prefix(bundle_mark.size()); !code.empty();) {
    std::size_t size = 0;
    const char* end = std::from_chars(code.data(), code.data() + code.size(), size).ptr;
    const auto start = static_cast<std::size_t>(end - code.data()) + 1;
    if (start > code.size() || size > code.size() - start) {
      throw std::runtime_error("the compiled code is cut short");
    }
    files.push_back(code.substr(start, size));
    code.remove_prefix(start + size);
  }
  return files;
}

} // namespace picalc::native
