#pragma once

#include <memory>
#include <string_view>

namespace picalc::scheduler {
struct Image;
}

namespace picalc::native {

/// An object file from `compile`, linked into this process until the LoadedProgram goes.
class LoadedProgram {
public:
  /// Throws std::runtime_error.
  explicit LoadedProgram(std::string_view object);
  LoadedProgram(const LoadedProgram&) = delete;
  LoadedProgram& operator=(const LoadedProgram&) = delete;
  ~LoadedProgram();

  [[nodiscard]] const scheduler::Image& image() const { return *image_; }

private:
  struct Linker;
  std::unique_ptr<Linker> linker_;
  const scheduler::Image* image_ = nullptr;
};

} // namespace picalc::native
