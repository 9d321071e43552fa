#include "haskell/names/builder.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

/// UTF-8, but that surrogates are written like any other character.
std::string encode_literal(std::u32string_view characters) {
  std::string bytes;
  for (const char32_t character : characters) {
    const int more = character < 0x80 ? 0 : (character < 0x800 ? 1 : (character < 0x10000 ? 2 : 3));
    bytes += static_cast<char>((more == 0 ? 0 : 0xFF80 >> more) | (character >> (6 * more)));
    for (int left = more - 1; left >= 0; --left) {
      bytes += static_cast<char>(0x80 | ((character >> (6 * left)) & 0x3F));
    }
  }
  return bytes;
}

} // namespace

Builder::Expr* Builder::use(Value& value, Position position) {
  const kernel::Block* block = value.sort == Value::Sort::Defined ? value.binding->block : nullptr;
  if (block != nullptr && block->resolving != nullptr) {
    block->resolving->uses.push_back(value.binding->index);
  }
  return make(Expr::Use{&value}, position);
}

// One list of arguments for each head, so that the checker and the lowering see a whole call.
Builder::Expr* Builder::apply(Expr* function, kernel::Expressions arguments, Position position) {
  if (auto* inner = std::get_if<Expr::Apply>(&function->form)) {
    inner->arguments.insert(inner->arguments.end(), arguments.begin(), arguments.end());
    return function;
  }
  return arguments.empty() ? function : make(Expr::Apply{function, std::move(arguments)}, position);
}

Builder::Expr* Builder::call(const std::string& function, kernel::Expressions arguments, Position position) {
  return apply(use(program_.core_value(function), position), std::move(arguments), position);
}

Builder::Expr* Builder::string(std::u32string_view characters, Position position) {
  if (characters.size() == 1) {
    return make(Expr::List{{make(Expr::Character{characters.front()}, position)}}, position);
  }
  std::string bytes = encode_literal(characters);
  const char* unpack = bytes.size() == characters.size() ? "unpackAscii" : "unpackUtf8";
  return call(unpack, {text(std::move(bytes), position)}, position);
}

Builder::Expr* Builder::failure(const std::string& function, std::string message, Position position) {
  return call(function, {text(std::move(message), position)}, position);
}

Builder::Expr* Builder::no_match(std::string_view what, Position position, Position end) {
  return failure("matchFailure", fmt::format("{}: Non-exhaustive {}\n", span(position, end), what), position);
}

Value& Builder::variable(std::string text, Position position) {
  return *program_.make(Value{Value::Sort::Matched, std::move(text), blame.value_or(position)});
}

kernel::Pattern* Builder::bind(Value& variable) {
  return make_pattern(kernel::Pattern::As{&variable, wildcard(variable.position)}, variable.position);
}

kernel::Pattern* Builder::construct(Value& constructor, kernel::Patterns fields, Position position) {
  return make_pattern(kernel::Pattern::Construct{&constructor, std::move(fields)}, position);
}

Builder::Expr* Builder::lambda(const Values& parameters, Expr* body, Position position) {
  kernel::Patterns patterns;
  for (Value* parameter : parameters) {
    patterns.push_back(bind(*parameter));
  }
  return make(Expr::Lambda{{parameters.size(), {clause(std::move(patterns), body)}, nullptr}}, position);
}

Builder::Expr* Builder::select(Expr* whole, const std::vector<std::pair<Value*, std::size_t>>& fields, Expr* failure) {
  const Position position = whole->position;
  kernel::Match match{1, {}, failure};
  for (const auto& [constructor, index] : fields) {
    Value& field = variable("x", position);
    kernel::Patterns patterns(constructor->shape->fields.size(), wildcard(position));
    patterns[index] = bind(field);
    match.clauses.push_back(clause({construct(*constructor, std::move(patterns), position)}, use(field, position)));
  }
  return make(Expr::Case{whole, std::move(match)}, position);
}

kernel::Binding& Builder::define(kernel::Block& block, Value& variable) {
  variable.sort = Value::Sort::Defined;
  variable.binding = program_.make(kernel::Binding{&variable, &module_, &block, block.bindings.size()});
  return *block.bindings.emplace_back(variable.binding);
}

std::string Builder::span(Position first, Position last) const {
  first = blame.value_or(first);
  last = blame.value_or(last);
  const std::string& file = program_.unit.source.file_at(first).name;
  if (last.line > first.line) {
    return fmt::format("{}:({},{})-({},{})", file, first.line, first.column, last.line, last.column);
  }
  const std::string start = program_.unit.source.place(first);
  return last.offset > first.offset ? fmt::format("{}-{}", start, last.column) : start;
}

} // namespace picalc::haskell
