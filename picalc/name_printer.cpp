#include "picalc/name_printer.hpp"

#include "picalc/syntax/unicode.hpp"

#include <fmt/format.h>

namespace picalc {
namespace {

std::unordered_set<std::string> reserved_words(Dialect dialect) {
  std::unordered_set<std::string> words{"_", "let", "in", "case", "of", "if", "then", "else", "at", "arg", "nodes"};
  if (dialect == Dialect::Lambda) {
    words.insert({"not", "seq", "par", "error", "join", "jump"});
  } else {
    words.insert({"new", "raise", "ret", "print"});
  }
  return words;
}

std::string only_name_characters(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [character, length] = syntax::decode_utf8(text);
    syntax::append_utf8(result, syntax::is_name_character(character) ? character : U'_');
    text.remove_prefix(length);
  }
  return result;
}

/// A word for the text of a constructor, which a front end may have taken from an operator.
std::string constructor_stem(const std::string& text) {
  if (text == ":" || text == "[]" || text == "()") {
    return text == ":" ? "Cons" : (text == "[]" ? "Nil" : "Unit");
  }
  if (text.starts_with("(,")) {
    return fmt::format("Tuple{}", text.size() - 1);
  }
  const std::string word = only_name_characters(text);
  return !word.empty() && syntax::is_capitalised(word) ? word : "C" + word;
}

/// Those that can keep their text choose first.
std::vector<std::string> spell_constructors(const Symbols& symbols) {
  std::vector<std::string> spellings(symbols.constructor_count());
  std::unordered_set<std::string> taken;
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    const std::string& text = symbols[static_cast<Constructor>(i)].text;
    if ((i == index(box_constructor) || constructor_stem(text) == text) && taken.insert(text).second) {
      spellings[i] = text;
    }
  }
  std::unordered_map<std::string, std::size_t> tried;
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    const std::string stem = constructor_stem(symbols[static_cast<Constructor>(i)].text);
    while (spellings[i].empty()) {
      const std::size_t number = tried[stem]++;
      const std::string candidate = number == 0 ? stem : fmt::format("{}_{}", stem, number);
      spellings[i] = taken.insert(candidate).second ? candidate : "";
    }
  }
  return spellings;
}

} // namespace

NamePrinter::NamePrinter(const Symbols& symbols, Dialect dialect)
    : symbols_(symbols), dialect_(dialect), reserved_(reserved_words(dialect)),
      constructors_(spell_constructors(symbols)) {
  for (std::size_t i = 0; i < symbols.name_count(); ++i) {
    texts_.insert(stem(static_cast<Name>(i)));
  }
  if (dialect == Dialect::Process) {
    spellings_ = {{ret_name, "ret"}, {print_name, "print"}};
  }
}

std::string NamePrinter::operator()(Name name) {
  const auto [entry, is_new] = spellings_.try_emplace(name);
  if (is_new) {
    entry->second = choose(stem(name));
  }
  return entry->second;
}

void NamePrinter::release(Name name) {
  if (auto entry = spellings_.extract(name)) {
    families_[stem(name)].released.push_back(std::move(entry.mapped()));
  }
}

std::string NamePrinter::choose(const std::string& stem) {
  Family& family = families_[stem];
  if (!family.released.empty()) {
    std::string spelling = std::move(family.released.back());
    family.released.pop_back();
    return spelling;
  }
  if (family.next_number == 0) {
    family.next_number = 1;
    if (!reserved_.contains(stem)) {
      return stem;
    }
  }
  const std::string_view separator = syntax::is_digit(stem.back()) ? "_" : "";
  std::string spelling;
  do {
    spelling = fmt::format("{}{}{}", stem, separator, family.next_number++);
  } while (!texts_.insert(spelling).second);
  return spelling;
}

/// The name's text, changed if need be to read back as one word that is not a constructor.
std::string NamePrinter::stem(Name name) const {
  std::string text = only_name_characters(symbols_[name].text);
  if (text.empty()) {
    return "x";
  }
  if (text[0] >= 'A' && text[0] <= 'Z') {
    text[0] = static_cast<char>(text[0] - 'A' + 'a');
  }
  const bool misleading = syntax::is_digit(text[0]) || text[0] == '\'' || syntax::is_capitalised(text) ||
                          text.starts_with(dialect_ == Dialect::Lambda ? "λ" : "ν");
  return misleading ? "_" + text : text;
}

} // namespace picalc
