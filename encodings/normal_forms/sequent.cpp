/// From direct style to Sequent Core (Maurer, section 2.4). A term is translated with its continuation, so the rule μβ
/// has been applied throughout: a continuation that is needed twice is bound by `let cont`, and any other is in place.

#include "encodings/normal_forms/sequent.hpp"

#include <ranges>

namespace picalc::normal_forms::sequent_core {
namespace {

class Translation {
public:
  explicit Translation(Unit& unit) : arena_(unit.arena), terms_(unit) {}

  const Producer* producer(const Term& term) {
    if (const auto* form = as<lambda::Abstraction>(term)) {
      return arena_.make(Producer{Function{form->parameter, producer(*form->body)}});
    }
    if (lambda::children(term).empty() && !is<lambda::Jump>(term)) {
      return arena_.make(Producer{Head{&term}});
    }
    const Name k = terms_.fresh("k");
    return arena_.make(Producer{Mu{k, command(term, arena_.make(Continuation{k}))}});
  }

private:
  using Next = const Continuation*;

  const Command* command(const Term& term, Next next) {
    return match(
        term.form, [&](const lambda::Abstraction&) { return make({Cut{producer(term), next}}); },
        [&](const lambda::Application& form) { return command(*form.function, push(*form.argument, next)); },
        [&](const lambda::Case& form) { return select(form, next); },
        [&](const lambda::If& form) { return select(as_case(form), next); },
        [&](const lambda::Seq& form) { return command(*terms_.force(form.first, {}, form.result), next); },
        [&](const lambda::Par& form) { return spark(form, next); },
        [&](const lambda::Let& form) { return define(form, next); },
        [&](const lambda::Join& form) { return shared(next, [&](Next each) { return label(form, each); }); },
        [&](const lambda::Jump& form) { return go_to(form); }, [&](const auto&) { return operate(term, next); });
  }

  static lambda::Case as_case(const lambda::If& form) {
    return {form.condition,
            {{ConstructorPattern{true_constructor, {}}, form.consequent},
             {ConstructorPattern{false_constructor, {}}, form.alternative}}};
  }

  const Command* operate(const Term& term, Next next) {
    const std::vector<const Term*> operands = lambda::children(term);
    for (const Term* operand : std::views::reverse(operands)) {
      next = push(*operand, next);
    }
    return make({Cut{arena_.make(Producer{Head{&term}}), next}});
  }

  /// The result of `par` may jump, so it cannot be an operand.
  const Command* spark(const lambda::Par& form, Next next) {
    const Term* started = terms_.make(lambda::Par{form.spark, terms_.nothing()});
    return operate(*started, arena_.make(Continuation{Select{{{AnyPattern{}, command(*form.result, next)}}}}));
  }

  const Command* select(const lambda::Case& form, Next next) {
    const auto branches = [&](Next each) {
      Select selection;
      for (const Arm<Term>& arm : form.arms) {
        selection.arms.push_back({arm.pattern, command(*arm.body, each)});
      }
      return command(*form.scrutinee, arena_.make(Continuation{std::move(selection)}));
    };
    return form.arms.size() == 1 ? branches(next) : shared(next, branches);
  }

  const Command* define(const lambda::Let& form, Next next) {
    const Command* body = command(*form.body, next);
    for (const lambda::Group& group : std::views::reverse(form.groups)) {
      LetValues let{group.recursive, {}, body};
      for (const lambda::Binding& binding : group.bindings) {
        let.bindings.emplace_back(binding.name, producer(*binding.value));
      }
      body = make({std::move(let)});
    }
    return body;
  }

  const Command* label(const lambda::Join& form, Next next) {
    LetLabels let{form.recursive, {}, command(*form.body, next)};
    for (const lambda::JoinPoint& point : form.points) {
      let.labels.push_back({point.name, point.parameters, command(*point.body, next)});
    }
    return make({std::move(let)});
  }

  /// A jump has no use for its continuation.
  const Command* go_to(const lambda::Jump& form) {
    Goto jump{form.target, {}};
    for (const Term* argument : form.arguments) {
      jump.arguments.push_back(producer(*argument));
    }
    return make({std::move(jump)});
  }

  const Command* shared(Next next, const std::function<const Command*(Next)>& use) {
    if (std::holds_alternative<Name>(next->form)) {
      return use(next);
    }
    const Name j = terms_.fresh("j");
    return make({LetContinuation{j, next, use(arena_.make(Continuation{j}))}});
  }

  Next push(const Term& argument, Next next) { return arena_.make(Continuation{Push{producer(argument), next}}); }
  const Command* make(Command command) { return arena_.make(std::move(command)); }

  Arena& arena_;
  Terms terms_;
};

} // namespace

const Producer* translate(Unit& unit, const Term& term) { return Translation(unit).producer(term); }

} // namespace picalc::normal_forms::sequent_core
