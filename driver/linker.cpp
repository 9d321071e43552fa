#include "driver/linker.hpp"

#include "driver/host/usage_error.hpp"
#include "driver/subprocess.hpp"
#include "native/object_files.hpp"

#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

namespace picalc::driver {
namespace {

namespace fs = std::filesystem;
using host::UsageError;

/// Each uses only those after it.
constexpr std::array archives{"libpicalc_launcher.a", "libpicalc_host.a", "libpicalc_scheduler.a"};
constexpr std::array system_libraries{"-luv_a", "-ltbb", "-lgmp", "-lutf8proc", "-ldl", "-lrt", "-pthread"};

/// Archives that were compiled with sanitizers need the sanitizers' libraries.
constexpr const char* sanitizers = PICALC_SANITIZERS;

[[noreturn]] void fail_with_errno() { throw std::system_error(errno, std::generic_category()); }

/// A folder for unfinished files. It is beside the output, since a rename cannot cross file systems.
class Scratch {
public:
  explicit Scratch(const fs::path& output) {
    std::string name = (fs::absolute(output).parent_path() / ".picalc-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
      fail_with_errno();
    }
    path_ = name;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  ~Scratch() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  fs::path operator/(const std::string& name) const { return path_ / name; }

private:
  fs::path path_;
};

void write_file(const fs::path& path, std::string_view bytes) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << bytes << std::flush)) {
    fail_with_errno();
  }
}

std::vector<std::string> link_command(const std::vector<fs::path>& objects, const fs::path& executable,
                                      const fs::path& runtime) {
  std::vector<std::string> command{"c++", "-o", executable};
  command.insert(command.end(), objects.begin(), objects.end());
  for (const char* archive : archives) {
    if (!fs::exists(runtime / archive)) {
      throw UsageError("the runtime library {} is missing; build or install picalc again",
                       (runtime / archive).string());
    }
    command.push_back(runtime / archive);
  }
  command.insert(command.end(), system_libraries.begin(), system_libraries.end());
  if (*sanitizers != '\0') {
    command.push_back(std::string("-fsanitize=") + sanitizers);
  }
  return command;
}

void run_linker(std::vector<std::string> command) {
  SubprocessResult result;
  try {
    result = run_subprocess(std::move(command));
  } catch (const std::system_error& error) {
    throw UsageError("cannot start the linker `c++`: {}; install a C++ compiler, such as Debian's g++",
                     error.code().message());
  }
  if (!result.succeeded) {
    result.output.erase(result.output.find_last_not_of('\n') + 1);
    throw UsageError("the linker `c++` failed; it needs the development files of oneTBB, libuv, GMP and utf8proc\n{}",
                     result.output);
  }
}

} // namespace

fs::path runtime_directory() { return fs::read_symlink("/proc/self/exe").parent_path().parent_path() / "lib"; }

void link_executable(std::string_view object, const fs::path& output, const fs::path& runtime) {
  try {
    // The rename would replace a device, such as /dev/null, with a file.
    if (fs::exists(output) && !fs::is_regular_file(output)) {
      throw UsageError("cannot write {}: it is not a regular file", output.string());
    }
    const Scratch scratch(output);
    std::vector<fs::path> files;
    for (const std::string_view file : native::object_files(object)) {
      write_file(files.emplace_back(scratch / (std::to_string(files.size()) + ".o")), file);
    }
    run_linker(link_command(files, scratch / "program", runtime));
    fs::rename(scratch / "program", output);
  } catch (const std::system_error& error) {
    throw UsageError("cannot write {}: {}", output.string(), error.code().message());
  }
}

} // namespace picalc::driver
