#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace picalc::syntax {

/// Breaks text into lines, in linear time. A group stays on one line if it fits, and otherwise breaks at each of its
/// own `line`s. Indentation stops growing at a limit, so the size of a deep term stays linear too.
class Layout {
public:
  /// What a group's indentation is added to.
  enum class From : std::uint8_t { Column, Line };

  class Group {
  public:
    Group(Layout& layout, From from, std::size_t indent);
    Group(const Group&) = delete;
    Group& operator=(const Group&) = delete;
    ~Group();

  private:
    Layout& layout_;
    std::size_t mark_;
  };

  void text(std::string_view text) { flat_ += text; }
  /// A space, or a new line that starts `hang` columns left of the group's indentation.
  void line(std::size_t hang = 0);
  /// Nothing, or a new line.
  void tight_line();
  /// A space, unless what follows does not fit up to its own next chance to break.
  void soft_line();

  [[nodiscard]] std::string render() const;

private:
  enum class Kind : std::uint8_t { OpenAtColumn, OpenAtLine, Close, Line, TightLine, SoftLine };
  struct Mark {
    Kind kind;
    std::size_t amount; ///< The indent of a group, or the hang of a line.
    std::size_t offset; ///< In `flat_`.
    std::size_t end;    ///< Where a group ends.
  };
  class Renderer;

  void mark(Kind kind, std::size_t amount);

  std::string flat_; ///< Everything, on one line.
  std::vector<Mark> marks_;
};

} // namespace picalc::syntax
