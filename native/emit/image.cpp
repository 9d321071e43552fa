// The tables that describe a program to the runtime.

#include "native/emit/module.hpp"

#include <algorithm>
#include <stdexcept>

namespace picalc::native {
namespace {

/// Many C strings in one piece of data, which costs LLVM far less than one each.
class StringTable {
public:
  void add(const std::string& text) {
    const auto [entry, is_new] = known_.try_emplace(text, bytes_.size());
    if (is_new) {
      bytes_.append(text).push_back('\0');
    }
    offsets_.push_back(entry->second);
  }

  /// In the order in which they were added.
  Values addresses(Assembler& as) const {
    Value data = as.text(bytes_);
    Values all;
    for (const std::size_t offset : offsets_) {
      all.push_back(as.address_of(data, offset));
    }
    return all;
  }

private:
  std::string bytes_;
  std::unordered_map<std::string, std::size_t> known_;
  std::vector<std::size_t> offsets_;
};

Values constructor_words(Assembler& as, const Symbols& symbols) {
  StringTable texts;
  for (std::size_t number = 0; number < symbols.constructor_count(); ++number) {
    texts.add(symbols[static_cast<Constructor>(number)].text);
  }
  return texts.addresses(as);
}

} // namespace

Values Module::addresses(const Values& globals, scheduler::Word tag) {
  Values all;
  for (Value global : globals) {
    all.push_back(as.address_of(global, tag));
  }
  return all;
}

Values Module::site_words() {
  StringTable texts;
  for (const Site& each : sites_) {
    texts.add(unit.source.place(each.position));
    texts.add(unit.source.excerpt(each.position));
    texts.add(each.subject);
  }
  const Values strings = texts.addresses(as);
  Values words;
  for (std::size_t number = 0; number < sites_.size(); ++number) {
    const std::span own = std::span(strings).subspan(3 * number, 3);
    words.insert(words.end(), {own[0], own[1], own[2], as.constant(sites_[number].flags)});
  }
  return words;
}

Values Module::global_plan() {
  Values lists;
  for (const scheduler::Word word : closures.globals.lists) {
    lists.push_back(as.constant(word));
  }
  return {as.address_of(table(global_objects_)), as.address_of(table(lists)),
          as.constant(closures.globals.names.size()), as.constant(lists.size())};
}

// The words are those of scheduler::Image, in order.
void Module::finish() {
  const Values partials = curried.finish();
  if (has(scheduler::Image::Distributed)) {
    catalogue_codes_.insert(catalogue_codes_.end(), partials.begin(), partials.end());
  }
  for (std::size_t* need : {&needs.arguments, &needs.heap, &needs.stack}) {
    *need = std::max(*need, curried.most_words());
  }
  as.enter_part(0);
  Values image = addresses({support[Routine::Enter], code({&program_.procedures.front()}), support[Routine::Demand],
                            support[Routine::Underflow], support[Routine::SparkDone], support[Routine::AnswerTask],
                            support[Routine::ReplyTask], support[Routine::ReplyFrame]});
  image.push_back(has(scheduler::Image::Distributed) ? as.address_of(support[Routine::JobFrame]) : as.constant(0));
  image.insert(image.end(), {as.address_of(table(addresses(catalogue_codes_))),
                             as.address_of(table(addresses(catalogue_constants_, scheduler::object_tag))),
                             as.constant(catalogue_codes_.size()), as.constant(catalogue_constants_.size())});
  std::ranges::copy(global_plan(), std::back_inserter(image));
  for (const Values& words : {addresses(fork_codes_), site_words(), constructor_words(as, unit.symbols)}) {
    image.push_back(as.address_of(table(words)));
  }
  // A message, a task and a choice each hold all the arguments and a few words more.
  const std::size_t largest_object = std::max(needs.object, needs.arguments + 8);
  for (const std::size_t number : {sites_.size(), unit.symbols.constructor_count(), needs.arguments, needs.heap,
                                   needs.stack, largest_object, std::size_t{program_.image_flags}}) {
    image.push_back(as.constant(number));
  }
  if (image.size() * sizeof(scheduler::Word) != sizeof(scheduler::Image)) {
    throw std::logic_error("the image does not have the runtime's layout");
  }
  as.initialise(as.data(image.size(), "picalc_image"), image);
  support.finish();
}

} // namespace picalc::native
