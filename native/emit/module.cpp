#include "native/emit/module.hpp"

#include "picalc/match.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <stdexcept>

namespace picalc::native {
namespace {

using scheduler::descriptor;

/// For those who read the LLVM text or a profile. A linker takes `@` for a version, and LLVM has a prefix of its own.
std::string name_for(const Unit& unit, Piece piece) {
  constexpr std::size_t longest = 40;
  const ir::Procedure& procedure = *piece.procedure;
  std::string stem = procedure.parent == nullptr ? "main" : unit.symbols[procedure.name].text.substr(0, longest);
  std::ranges::replace(stem, '@', '_');
  stem.insert(0, stem.starts_with("llvm") || stem.starts_with(".") ? "_" : "");
  const char* suffix = piece.version == Version::Promoted ? ".promoted"
                       : piece.version == Version::Branch ? ".branch"
                                                          : "";
  return fmt::format("{}.{}.{}{}", stem, procedure.position.line, procedure.index, suffix);
}

bool can_travel(Piece piece) {
  const ir::Procedure& procedure = *piece.procedure;
  return piece.version == Version::Branch ||
         (procedure.parent != nullptr && !procedure.is_frame() && !procedure.is_receiver());
}

} // namespace

scheduler::Word header_of(const Expression::Construct& data) {
  return descriptor(data.lazy ? scheduler::Kind::LazyData : scheduler::Kind::Data, data.fields.size(),
                    index(data.constructor));
}

scheduler::Word tag_of(const ir::Object& object) {
  const auto* procedure = std::get_if<const ir::Procedure*>(&object);
  if (procedure == nullptr) {
    return scheduler::object_tag;
  }
  const ir::Procedure::Kind kind = (*procedure)->kind;
  const bool is_variable = kind == ir::Procedure::Kind::Thunk || kind == ir::Procedure::Kind::Suspension;
  return is_variable ? scheduler::variable_tag : scheduler::closure_tag;
}

Module::Module(const Unit& source, const ir::Program& program, const Closures& converted, const Plan& plan,
               Assembler& assembler)
    : unit(source), closures(converted), as(assembler), support(assembler),
      curried(assembler, support, program.largest_curried), program_(program), plan_(plan) {
  site(program.procedures.front().position);
  code({&program.procedures.front()});
  for (const Name name : closures.globals.names) {
    const Values words = contents_of(name);
    global_objects_.push_back(as.constant(tag_of(*closures.usage[name].object)));
    global_objects_.insert(global_objects_.end(), words.begin(), words.end());
    needs.object = std::max(needs.object, words.size());
  }
}

scheduler::Word Module::box_header() const { return header_of({box_constructor, {nullptr}, program_.has_lazy_boxes}); }

Value Module::code(Piece piece) {
  const auto [entry, is_new] = codes_.try_emplace(piece);
  if (is_new) {
    entry->second =
        as.function(name_for(unit, piece), Convention::Code, code_parameters, plan_.part_of[piece.procedure->index]);
    pending_.push_back(piece);
    if (has(scheduler::Image::Distributed) && can_travel(piece)) {
      catalogue_codes_.push_back(entry->second);
    }
  }
  return entry->second;
}

// Static objects name code, so they are filled in first.
std::optional<Piece> Module::next_pending() {
  while (!undefined_statics_.empty()) {
    as.enter_part(0);
    const Name name = undefined_statics_.back();
    undefined_statics_.pop_back();
    const Values words = contents_of(name);
    as.initialise(statics_.at(name), words);
  }
  if (pending_.empty()) {
    return std::nullopt;
  }
  const Piece piece = pending_.back();
  pending_.pop_back();
  return piece;
}

std::uint32_t Module::add_fork(const ir::Procedure& fork) {
  for (const Version version : {Version::Promoted, Version::Branch}) {
    fork_codes_.push_back(code({&fork, version}));
  }
  return fork_codes_.size() - 2;
}

Value Module::table(const Values& words) {
  Value data = as.data(words.size());
  as.initialise(data, words);
  return data;
}

std::uint32_t Module::site(Position position, const std::string& subject, unsigned flags) {
  const auto [entry, is_new] = site_numbers_.try_emplace({position.offset, subject, flags}, sites_.size());
  if (is_new) {
    sites_.push_back({position, subject, flags});
  }
  return entry->second;
}

std::uint32_t Module::sites(const std::vector<Position>& positions) {
  if (positions.size() == 1) {
    return site(positions.front());
  }
  for (const Position position : positions) {
    sites_.push_back({position, {}, 0});
  }
  return sites_.size() - positions.size();
}

Value Module::static_object(const Values& words) { return as.address_of(table(words), scheduler::object_tag); }

Value Module::catalogued(const Values& words) {
  Value object = table(words);
  if (has(scheduler::Image::Distributed)) {
    catalogue_constants_.push_back(object);
  }
  return object;
}

Value Module::static_integer(std::int64_t number) {
  return scheduler::fits_small(number) ? as.constant(scheduler::small_integer(number))
                                       : static_object({as.constant(integer_header), as.constant(number)});
}

Value Module::static_value(const Expression& atom) {
  return match(
      atom.form, [&](const Expression::Reference& form) { return field_value(form.name); },
      [&](const Expression::Integer& form) { return static_integer(form.value); },
      [&](const Expression::Construct& form) { return as.constant(scheduler::nullary(index(form.constructor))); },
      [&](const Expression::Text& form) {
        Value& text = strings_[form.value];
        if (text == nullptr) {
          text = catalogued({as.constant(descriptor(scheduler::Kind::Text, 2)), as.constant(form.value.size()),
                             as.address_of(as.text(form.value))});
        }
        return as.address_of(text, scheduler::object_tag);
      },
      [](const auto& /*form*/) -> Value { throw std::logic_error("not an atom"); });
}

/// Only a global has another as a field.
Value Module::field_value(Name name) {
  const std::optional<std::uint32_t> slot = closures.globals.slot_of(name);
  return slot ? as.constant(scheduler::global_reference(*slot)) : static_value(name);
}

Value Module::static_value(Name name) {
  Value& data = statics_[name];
  const std::optional<ir::Object>& object = closures.usage[name].object;
  if (data == nullptr && (name == ret_name || name == print_name)) {
    const auto port = static_cast<std::uint32_t>(name == ret_name ? scheduler::Port::Ret : scheduler::Port::Print);
    data = catalogued({as.constant(descriptor(scheduler::Kind::Port, 0, scheduler::not_data | port))});
  } else if (data == nullptr) {
    const auto* fields = std::get_if<const Expression*>(&object.value());
    const std::size_t current = as.enter_part(0);
    data = as.data(1 + (fields == nullptr ? 0 : std::get<Expression::Construct>((*fields)->form).fields.size()));
    as.enter_part(current);
    undefined_statics_.push_back(name);
  }
  return as.address_of(data, object ? tag_of(*object) : scheduler::object_tag);
}

/// Of a static object or a global.
Values Module::contents_of(Name name) {
  if (const ir::Procedure* procedure = closures.usage[name].procedure()) {
    Values words{as.address_of(code({procedure}))};
    for (const std::optional<Name>& word : closures[*procedure].words) {
      words.push_back(word ? field_value(*word) : as.constant(scheduler::nothing));
    }
    return words;
  }
  const auto& form = std::get<Expression::Construct>(std::get<const Expression*>(*closures.usage[name].object)->form);
  Values words{as.constant(header_of(form))};
  for (const Expression* atom : form.fields) {
    words.push_back(static_value(*atom));
  }
  return words;
}

} // namespace picalc::native
