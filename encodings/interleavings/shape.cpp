#include "encodings/interleavings/shape.hpp"

#include "picalc/match.hpp"
#include "picalc/traversal.hpp"

namespace picalc::interleavings {

class Shaper::Builder {
public:
  Builder(Shaper& shaper, Environment environment)
      : program_(shaper.program_), texts_(shaper.texts_), environment_(environment) {}

  Shape whole(const pi::Process* code, const std::vector<Value>& values) && {
    const std::size_t root = open(Tag::Group);
    if (code != nullptr) {
      add(*code);
    }
    for (const Value& each : values) {
      add(each);
    }
    close(root);
    return std::move(shape_);
  }

private:
  using Tag = Shape::Tag;

  std::size_t open(Tag tag, std::uint64_t label = 0) {
    if (shape_.nodes.size() == most_nodes) {
      throw TooLarge{};
    }
    shape_.nodes.push_back({tag, false, 1, label});
    return shape_.nodes.size() - 1;
  }

  void close(std::size_t node) { shape_.nodes[node].size = static_cast<std::uint32_t>(shape_.nodes.size() - node); }

  void declare(Name name, std::uint32_t sort) {
    bound_[name] = shape_.binders.size();
    shape_.binders.push_back(sort);
  }

  void bind(Name name) {
    declare(name, 0);
    add(name);
  }

  void add(Name name) {
    if (const auto found = bound_.find(name); found != bound_.end()) {
      open(Tag::Bound, found->second);
    } else {
      add(reference::Run::look_up(name, environment_));
    }
  }

  /// A long text has empty children, so that the limit on nodes bounds what is printed too.
  void add_text(const std::string& text) {
    constexpr std::size_t bytes_of_node = 256;
    const std::size_t node = open(Tag::Text, texts_.try_emplace(text, texts_.size()).first->second);
    for (std::size_t i = 0; i < text.size() / bytes_of_node; ++i) {
      open(Tag::Group);
    }
    close(node);
  }

  void add_channel(Handle channel) {
    const bool is_free = program_.names.is_free(channel.index);
    const std::size_t node = open(is_free ? Tag::Free : Tag::Private, channel.index);
    shape_.nodes[node].is_function = channel.kind == Handle::Kind::Function;
    if (!is_free && seen_.insert(channel.index).second) {
      shape_.channels.push_back(channel.index);
    }
  }

  std::size_t open_data(Constructor constructor, bool lazy) {
    return open(Tag::Data, 2 * index(constructor) + (lazy ? 1 : 0));
  }

  void add(const Value& value) {
    if (const auto* channel = std::get_if<Handle>(&value)) {
      add_channel(*channel);
    } else if (const auto* number = std::get_if<std::int64_t>(&value)) {
      open(Tag::Integer, static_cast<std::uint64_t>(*number));
    } else if (const auto* text = std::get_if<const std::string*>(&value)) {
      add_text(**text);
    } else {
      const reference::Data& data = *std::get<const reference::Data*>(value);
      const std::size_t node = open_data(data.constructor, data.lazy);
      for (const Value& field : data.fields) {
        add(field);
      }
      close(node);
    }
  }

  /// A literal has the shape of its value.
  void add(const Expression& expression) {
    const auto operation = [&](std::size_t node) {
      for (const Expression* child : children(expression)) {
        add(*child);
      }
      close(node);
    };
    match(
        expression.form, [&](const Expression::Reference& form) { add(form.name); },
        [&](const Expression::Integer& form) { add(Value{form.value}); },
        [&](const Expression::Text& form) { add_text(form.value); },
        [&](const Expression::Construct& form) { operation(open_data(form.constructor, form.lazy)); },
        [&](const Expression::Binary& form) { operation(open(Tag::Operator, static_cast<std::uint64_t>(form.op))); },
        [&](const Expression::Perform& form) {
          operation(open(Tag::Primitive, static_cast<std::uint64_t>(form.primitive)));
        },
        [&](const auto&) { operation(open(Tag::Expression, expression.form.index())); });
  }

  void add(const Pattern& pattern) {
    const std::size_t node = open(Tag::Pattern, pattern.index());
    if (const auto* data = std::get_if<ConstructorPattern>(&pattern)) {
      open_data(data->constructor, false);
    } else if (const auto* number = std::get_if<IntegerPattern>(&pattern)) {
      add(Value{number->value});
    }
    for (const Name name : binders(pattern)) {
      bind(name);
    }
    close(node);
  }

  void add(const pi::Process& process) {
    if (const auto* parallel = std::get_if<pi::Parallel>(&process.form)) {
      for (const pi::Process* part : parallel->parts) {
        add(*part);
      }
    } else if (const auto* restriction = std::get_if<pi::New>(&process.form)) {
      for (const Name name : restriction->names) {
        declare(name, 2 * depth_ + (program_.is_function(name) ? 1 : 0));
      }
      add(*restriction->body);
    } else {
      const std::size_t node = open(Tag::Process, process.form.index());
      std::visit([&](const auto& form) { inside(form); }, process.form);
      close(node);
    }
  }

  void body(const pi::Process* process) {
    const std::size_t node = open(Tag::Parts);
    ++depth_;
    add(*process);
    --depth_;
    close(node);
  }

  static void inside(const pi::Parallel&) {}
  static void inside(const pi::New&) {}
  void inside(const pi::Fail& form) { add_text(form.message); }
  void inside(const pi::Raise& form) { add(*form.value); }

  void inside(const pi::Output& form) {
    add(form.channel);
    for (const Expression* argument : form.arguments) {
      add(*argument);
    }
  }

  void inside(const pi::Input& form) {
    shape_.nodes.back() = {Tag::Input, false, 1, (form.replicated ? 1U : 0U) + (program_.is_thunk(form) ? 2U : 0U)};
    add(form.channel);
    for (const Name parameter : form.parameters) {
      bind(parameter);
    }
    body(form.body);
  }

  void inside(const pi::Choice& form) {
    shape_.nodes.back().tag = Tag::Choice;
    for (const pi::Process* input : form.inputs) {
      add(*input);
    }
  }

  void inside(const pi::Let& form) {
    add(*form.value);
    bind(form.name);
    body(form.body);
  }

  void inside(const pi::If& form) {
    add(*form.condition);
    body(form.consequent);
    body(form.alternative);
  }

  void inside(const pi::Case& form) {
    add(*form.scrutinee);
    for (const Arm<pi::Process>& arm : form.arms) {
      add(arm.pattern);
      body(arm.body);
    }
  }

  void inside(const pi::At& form) {
    add(*form.node);
    body(form.body);
  }

  void inside(const pi::Spark& form) {
    add(form.variable);
    body(form.body);
  }

  void inside(const pi::Fork::Branch& branch) {
    bind(branch.channel);
    bind(branch.result);
    body(branch.process);
  }

  void inside(const pi::Fork& form) {
    inside(form.left);
    inside(form.right);
    body(form.join);
  }

  void inside(const pi::Try& form) {
    inside(form.branch);
    body(form.rest);
  }

  Program& program_;
  std::unordered_map<std::string, std::uint64_t>& texts_;
  Environment environment_;
  Shape shape_;
  std::unordered_map<Name, std::size_t> bound_;
  std::unordered_set<std::size_t> seen_;
  std::uint32_t depth_ = 0;
};

Shape Shaper::of(const Closure& closure) {
  const bool has_catcher = !std::holds_alternative<std::int64_t>(closure.catcher);
  return Builder(*this, closure.environment)
      .whole(closure.code, has_catcher ? std::vector{closure.catcher} : std::vector<Value>{});
}

Shape Shaper::of(const std::vector<Value>& values) { return Builder(*this, nullptr).whole(nullptr, values); }

} // namespace picalc::interleavings
