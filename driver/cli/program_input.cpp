#include "driver/cli/program_input.hpp"

#include "driver/cli/file.hpp"
#include "driver/host/usage_error.hpp"
#include "driver/pipeline.hpp"
#include "picalc/limits.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstring>
#include <filesystem>

namespace picalc::cli {
namespace {

namespace fs = std::filesystem;
using host::UsageError;

[[noreturn]] void cannot_read(const std::string& name) {
  throw UsageError("cannot read {}: {}", name, std::strerror(errno));
}

/// Stops just past the limit on size, which is enough for Source to refuse an endless stream.
std::string read_stream(std::FILE* stream, const std::string& name) {
  std::string bytes;
  std::array<char, 65536> block;
  while (bytes.size() <= limits::source_bytes && std::feof(stream) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), stream));
    if (std::ferror(stream) != 0) {
      cannot_read(name);
    }
  }
  return bytes;
}

std::string read_file(const std::string& path) {
  const File file(std::fopen(path.c_str(), "rbe"));
  if (!file) {
    cannot_read(path);
  }
  return read_stream(file.get(), path);
}

Dialect language_of_file(const std::string& path) {
  std::string extension = fs::path(path).extension();
  std::ranges::transform(extension, extension.begin(), [](unsigned char letter) { return std::tolower(letter); });
  if (extension == ".lam") {
    return Dialect::Lambda;
  }
  if (extension == ".pi") {
    return Dialect::Process;
  }
  if (extension == ".hs" || extension == ".lhs") {
    return Dialect::Haskell;
  }
  throw UsageError("cannot tell the language of {}; name it .hs, .lam or .pi, or say which with --language", path);
}

std::optional<std::string> read_if_there(const std::string& path) {
  std::error_code missing;
  return fs::is_regular_file(path, missing) ? std::optional(read_file(path)) : std::nullopt;
}

} // namespace

driver::Request read_program(const Invocation& invocation) {
  const Program& program = invocation.program;
  driver::Request request = invocation.request;
  request.language = program.language.value_or(Dialect::Lambda);
  switch (program.origin) {
  case Program::Origin::Text:
    request.name = "<expression>";
    request.bytes = program.word;
    break;
  case Program::Origin::StandardInput:
    request.name = "<stdin>";
    request.bytes = read_stream(stdin, "standard input");
    break;
  case Program::Origin::File:
    request.name = program.word;
    request.bytes = read_file(program.word);
    request.language = program.language ? *program.language : language_of_file(program.word);
    break;
  }
  driver::add_imported_files(request, read_if_there);
  return request;
}

void protect_program(const Program& program, const std::string& output) {
  if (program.origin == Program::Origin::Text) {
    return;
  }
  const fs::path source = program.origin == Program::Origin::File ? program.word : "/dev/stdin";
  std::error_code missing;
  if (fs::is_regular_file(source, missing) && fs::equivalent(source, output, missing)) {
    throw UsageError("{} is the program itself; choose another file to write", output);
  }
}

} // namespace picalc::cli
