#include "native/emit/module.hpp"

#include "picalc/match.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <stdexcept>

namespace picalc::native {
namespace {

using scheduler::descriptor;

/// For those who read the LLVM text or a profile.
std::string name_for(const Unit& unit, Piece piece) {
  constexpr std::size_t longest = 40;
  const ir::Procedure& procedure = *piece.procedure;
  const std::string stem = procedure.parent == nullptr ? "main" : unit.symbols[procedure.name].text.substr(0, longest);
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

Module::Module(const Unit& source, const ir::Program& program, const Closures& converted, Assembler& assembler)
    : unit(source), closures(converted), as(assembler), support(assembler), program_(program) {
  site(program.procedures.front().position);
  code({&program.procedures.front()});
}

scheduler::Word Module::box_header() const { return header_of({box_constructor, {nullptr}, program_.has_lazy_boxes}); }

Value Module::code(Piece piece) {
  const auto [entry, is_new] = codes_.try_emplace(piece);
  if (is_new) {
    entry->second = as.function(name_for(unit, piece), Convention::Code);
    pending_.push_back(piece);
    if (has(scheduler::Image::Distributed) && can_travel(piece)) {
      catalogue_codes_.push_back(as.address_of(entry->second));
    }
  }
  return entry->second;
}

// Static objects name code, so they are filled in first.
std::optional<Piece> Module::next_pending() {
  while (!undefined_statics_.empty()) {
    const auto [name, data] = undefined_statics_.back();
    undefined_statics_.pop_back();
    define_static(name, data);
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
    fork_codes_.push_back(as.address_of(code({&fork, version})));
  }
  return fork_codes_.size() - 2;
}

Value Module::text(const std::string& bytes) {
  const auto [entry, is_new] = texts_.try_emplace(bytes);
  return is_new ? entry->second = as.address_of(as.text(bytes)) : entry->second;
}

Value Module::table(const Values& words) {
  Value data = as.data(words.size());
  as.initialise(data, words);
  return data;
}

std::uint32_t Module::site(Position position, const std::string& subject, unsigned flags) {
  const auto [entry, is_new] = site_numbers_.try_emplace({position.offset, subject, flags}, site_numbers_.size());
  if (is_new) {
    sites_.insert(sites_.end(), {text(unit.source.place(position)), text(unit.source.excerpt(position)), text(subject),
                                 as.constant(flags)});
  }
  return entry->second;
}

Value Module::static_object(const Values& words) { return as.address_of(table(words), scheduler::object_tag); }

Value Module::catalogued(const Values& words) {
  Value object = static_object(words);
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
      atom.form, [&](const Expression::Reference& form) { return static_value(form.name); },
      [&](const Expression::Integer& form) { return static_integer(form.value); },
      [&](const Expression::Construct& form) { return as.constant(scheduler::nullary(index(form.constructor))); },
      [&](const Expression::Text& form) {
        return catalogued(
            {as.constant(descriptor(scheduler::Kind::Text, 2)), as.constant(form.value.size()), text(form.value)});
      },
      [](const auto& /*form*/) -> Value { throw std::logic_error("not an atom"); });
}

Value Module::static_value(Name name) {
  if (const auto found = statics_.find(name); found != statics_.end()) {
    return found->second;
  }
  if (name == ret_name || name == print_name) {
    const auto port = static_cast<std::uint32_t>(name == ret_name ? scheduler::Port::Ret : scheduler::Port::Print);
    return statics_[name] = catalogued({as.constant(descriptor(scheduler::Kind::Port, 0, scheduler::not_data | port))});
  }
  const ir::Object& object = closures.usage[name].object.value();
  const auto* fields = std::get_if<const Expression*>(&object);
  Value data = as.data(1 + (fields == nullptr ? 0 : std::get<Expression::Construct>((*fields)->form).fields.size()));
  undefined_statics_.emplace_back(name, data);
  return statics_[name] = as.address_of(data, tag_of(object));
}

void Module::define_static(Name name, Value data) {
  if (const ir::Procedure* procedure = closures.usage[name].procedure()) {
    as.initialise(data, {as.address_of(code({procedure}))});
    return;
  }
  const auto& form = std::get<Expression::Construct>(std::get<const Expression*>(*closures.usage[name].object)->form);
  Values words{as.constant(header_of(form))};
  for (const Expression* atom : form.fields) {
    words.push_back(static_value(*atom));
  }
  as.initialise(data, words);
}

// The words are those of scheduler::Image, in order.
void Module::finish() {
  Values image{as.address_of(support[Routine::Enter]), as.address_of(code({&program_.procedures.front()}))};
  for (const Routine stub : {Routine::Demand, Routine::Underflow, Routine::SparkDone, Routine::AnswerTask,
                             Routine::ReplyTask, Routine::ReplyFrame}) {
    image.push_back(as.address_of(support[stub]));
  }
  image.push_back(has(scheduler::Image::Distributed) ? as.address_of(support[Routine::JobFrame]) : as.constant(0));
  image.insert(image.end(), {as.address_of(table(catalogue_codes_)), as.address_of(table(catalogue_constants_)),
                             as.constant(catalogue_codes_.size()), as.constant(catalogue_constants_.size())});
  Values constructors;
  for (std::size_t number = 0; number < unit.symbols.constructor_count(); ++number) {
    constructors.push_back(text(unit.symbols[static_cast<Constructor>(number)].text));
  }
  for (const Values* words : {&fork_codes_, &sites_, &constructors}) {
    image.push_back(as.address_of(table(*words)));
  }
  // A message, a task and a choice each hold all the arguments and a few words more.
  const std::size_t largest_object = std::max(needs.object, needs.arguments + 8);
  for (const std::size_t number : {site_numbers_.size(), constructors.size(), needs.arguments, needs.heap, needs.stack,
                                   largest_object, std::size_t{program_.image_flags}}) {
    image.push_back(as.constant(number));
  }
  if (image.size() * sizeof(scheduler::Word) != sizeof(scheduler::Image)) {
    throw std::logic_error("the image does not have the runtime's layout");
  }
  as.initialise(as.data(image.size(), "picalc_image"), image);
  support.finish();
}

} // namespace picalc::native
