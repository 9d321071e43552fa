#include "picalc/syntax/layout.hpp"

#include <algorithm>
#include <utility>

namespace picalc::syntax {
namespace {

constexpr std::size_t page_width = 100;
constexpr std::size_t deepest_indent = 48;

} // namespace

class Layout::Renderer {
public:
  explicit Renderer(const Layout& layout) : flat_(layout.flat_), marks_(layout.marks_) {}

  std::string run() && {
    for (std::size_t i = 0; i < marks_.size(); ++i) {
      copy_up_to(marks_[i].offset);
      render(i);
    }
    copy_up_to(flat_.size());
    return std::move(page_);
  }

private:
  struct OpenGroup {
    std::size_t indent;
    bool broken;
  };

  void render(std::size_t index) {
    const Mark& mark = marks_[index];
    if (mark.kind == Kind::OpenAtColumn || mark.kind == Kind::OpenAtLine) {
      const std::size_t base = mark.kind == Kind::OpenAtColumn ? column() : line_indent_;
      groups_.push_back({std::min(base + mark.amount, deepest_indent), groups_.back().broken && !fits(mark.end)});
    } else if (mark.kind == Kind::Close) {
      groups_.pop_back();
    } else if (groups_.back().broken && (mark.kind != Kind::SoftLine || !fits(next_break(index)))) {
      new_line(mark);
    }
  }

  void new_line(const Mark& mark) {
    copied_ += mark.kind == Kind::TightLine ? 0 : 1;
    page_ += '\n';
    line_start_ = page_.size();
    line_indent_ = groups_.back().indent;
    page_.append(line_indent_ - std::min(line_indent_, mark.amount), ' ');
  }

  [[nodiscard]] std::size_t next_break(std::size_t index) const {
    const auto found = std::find_if(marks_.begin() + static_cast<std::ptrdiff_t>(index) + 1, marks_.end(),
                                    [](const Mark& mark) { return mark.kind >= Kind::Line; });
    return found == marks_.end() ? flat_.size() : found->offset;
  }

  [[nodiscard]] std::size_t column() const { return page_.size() - line_start_; }
  [[nodiscard]] bool fits(std::size_t end) const { return column() + (end - copied_) <= page_width; }

  void copy_up_to(std::size_t offset) {
    page_.append(flat_, copied_, offset - copied_);
    copied_ = offset;
  }

  const std::string& flat_;
  const std::vector<Mark>& marks_;
  std::vector<OpenGroup> groups_{{0, true}};
  std::string page_;
  std::size_t copied_ = 0;
  std::size_t line_start_ = 0;
  std::size_t line_indent_ = 0;
};

Layout::Group::Group(Layout& layout, From from, std::size_t indent) : layout_(layout), mark_(layout.marks_.size()) {
  layout.mark(from == From::Column ? Kind::OpenAtColumn : Kind::OpenAtLine, indent);
}

Layout::Group::~Group() {
  layout_.marks_[mark_].end = layout_.flat_.size();
  layout_.mark(Kind::Close, 0);
}

void Layout::line(std::size_t hang) {
  mark(Kind::Line, hang);
  flat_ += ' ';
}

void Layout::tight_line() { mark(Kind::TightLine, 0); }

void Layout::soft_line() {
  mark(Kind::SoftLine, 0);
  flat_ += ' ';
}

void Layout::mark(Kind kind, std::size_t amount) { marks_.push_back({kind, amount, flat_.size(), 0}); }

std::string Layout::render() const { return Renderer(*this).run(); }

} // namespace picalc::syntax
