#include "native/analysis/shapes.hpp"

#include "native/ir.hpp"
#include "picalc/match.hpp"
#include "picalc/pi/traversal.hpp"

#include <utility>

namespace picalc::native {
namespace {

void flatten_into(Region& region, const pi::Process& process) {
  if (const auto* restriction = std::get_if<pi::New>(&process.form)) {
    region.names.insert(region.names.end(), restriction->names.begin(), restriction->names.end());
    flatten_into(region, *restriction->body);
  } else if (const auto* parallel = std::get_if<pi::Parallel>(&process.form)) {
    for (const pi::Process* part : parallel->parts) {
      flatten_into(region, *part);
    }
  } else {
    region.parts.push_back(&process);
  }
}

/// The e of a process that is just `channel<e>`.
const Expression* sole_argument(const pi::Process& process, Name channel) {
  const auto* output = std::get_if<pi::Output>(&process.form);
  return output != nullptr && output->channel == channel && output->arguments.size() == 1 ? output->arguments[0]
                                                                                          : nullptr;
}

bool sends(const pi::Process& process, Name channel, Name value) {
  const Expression* argument = sole_argument(process, channel);
  return argument != nullptr && ir::name_of(*argument) == value;
}

/// `!thunk(i). i<value>`
bool repeats(const pi::Process& process, Name thunk, Name value) {
  const auto* input = std::get_if<pi::Input>(&process.form);
  return input != nullptr && input->replicated && input->channel == thunk && input->parameters.size() == 1 &&
         sends(*input->body, input->parameters[0], value);
}

class Finder {
public:
  explicit Finder(const Unit& unit) : shapes_(unit.symbols.name_count()) {}

  Shapes run(const pi::Process& process) && {
    count(process);
    for (std::size_t name = 0; name < shapes_.size(); ++name) {
      if (shapes_[name].region != nullptr) {
        shapes_[name].shape = classify(static_cast<Name>(name), shapes_[name]);
      }
    }
    return std::move(shapes_);
  }

private:
  NameShape& of(Name name) { return shapes_[index(name)]; }

  void count(const pi::Process& root) {
    const Region region = flatten(root);
    for (const Name name : region.names) {
      of(name).region = &root;
    }
    for (const pi::Process* part : region.parts) {
      count_own(*part, root);
      for (const pi::Process* child : pi::children(*part)) {
        count(*child);
      }
    }
  }

  void count_own(const pi::Process& part, const pi::Process& root) {
    match(
        part.form,
        [&](const pi::Input& form) {
          NameShape& channel = of(form.channel);
          ++channel.inputs;
          if (channel.region == &root) {
            channel.initial = &part;
            channel.has_initial_server |= form.replicated;
          }
        },
        [&](const pi::Output& form) {
          ++of(form.channel).outputs;
          for (const Expression* argument : form.arguments) {
            count(*argument);
          }
        },
        [&](const pi::Let& form) { count(*form.value); }, [&](const pi::If& form) { count(*form.condition); },
        [&](const pi::Case& form) { count(*form.scrutinee); }, [&](const pi::At& form) { count(*form.node); },
        [&](const pi::Raise& form) { count(*form.value); }, [](const auto& /*form*/) {});
  }

  void count(const Expression& expression) {
    ir::for_each_name(expression, [&](Name name) { ++of(name).mentions; });
  }

  Shape classify(Name name, NameShape& found) {
    if (found.initial == nullptr) {
      return Shape::Irregular;
    }
    if (found.inputs != 1) {
      return found.inputs == 2 && find_update(name, found) ? Shape::Thunk : Shape::Irregular;
    }
    if (!found.input().replicated) {
      return Shape::Linear;
    }
    return find_constant(found) ? Shape::Constant : Shape::Server;
  }

  /// Whether the input has one parameter, and that occurs once, as the channel of an output.
  bool only_replies(const pi::Input& input) {
    if (input.parameters.size() != 1) {
      return false;
    }
    const NameShape& reply = of(input.parameters[0]);
    return reply.outputs == 1 && reply.mentions == 0 && reply.inputs == 0;
  }

  bool find_constant(NameShape& found) {
    const pi::Input& input = found.input();
    const Expression* value = only_replies(input) ? sole_argument(*input.body, input.parameters[0]) : nullptr;
    found.constant = value != nullptr && (ir::is_atom(*value) || ir::is_flat_data(*value)) ? value : nullptr;
    return found.constant != nullptr;
  }

  bool find_update(Name thunk, NameShape& found) {
    const pi::Input& input = found.input();
    if (input.replicated || !only_replies(input)) {
      return false;
    }
    for (const Name name : flatten(*input.body).names) {
      if (of(name).inputs == 1 && of(name).initial != nullptr && updates(of(name).input(), thunk, input)) {
        found.update = name;
        return true;
      }
    }
    return false;
  }

  static bool updates(const pi::Input& update, Name thunk, const pi::Input& demand) {
    if (update.replicated || update.parameters.size() != 1) {
      return false;
    }
    const Region body = flatten(*update.body);
    const auto fits = [&](const pi::Process* reply, const pi::Process* server) {
      return sends(*reply, demand.parameters[0], update.parameters[0]) && repeats(*server, thunk, update.parameters[0]);
    };
    return body.parts.size() == 2 && (fits(body.parts[0], body.parts[1]) || fits(body.parts[1], body.parts[0]));
  }

  Shapes shapes_;
};

} // namespace

Region flatten(const pi::Process& process) {
  Region region;
  flatten_into(region, process);
  return region;
}

Shapes find_shapes(const Unit& unit, const pi::Process& process) { return Finder(unit).run(process); }

} // namespace picalc::native
