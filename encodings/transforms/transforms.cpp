#include "encodings/transforms/transforms.hpp"

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/transforms/papers.hpp"
#include "picalc/deep_stack.hpp"
#include "picalc/lambda/printer.hpp"
#include "picalc/lambda/traversal.hpp"

#include <array>
#include <chrono>
#include <functional>

namespace picalc::transforms {
namespace {

/// Whether the term applies a λ that a transformation brought in. With continuations first, `\k x. e` is the source's.
bool is_administrative_redex(const Symbols& symbols, const Term& term) {
  const auto* call = std::get_if<Application>(&term.form);
  const auto* function = call != nullptr ? std::get_if<Abstraction>(&call->function->form) : nullptr;
  if (function == nullptr || symbols[function->parameter].role == Role::Unknown) {
    return false;
  }
  const auto* inner = std::get_if<Abstraction>(&function->body->form);
  return inner == nullptr || symbols[inner->parameter].role != Role::Unknown;
}

void count_nodes(const Symbols& symbols, const Term& term, Result& result) {
  ++result.size;
  result.administrative_redexes += is_administrative_redex(symbols, term) ? 1 : 0;
  for (const Term* child : lambda::children(term)) {
    count_nodes(symbols, *child, result);
  }
}

double seconds_for(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Result measured(Unit& unit, const std::function<const Term*()>& transform) {
  Result result;
  on_deep_stack([&] {
    const Term* term = nullptr;
    result.seconds = seconds_for([&] { term = transform(); });
    count_nodes(unit.symbols, *term, result);
    result.text = lambda::print(unit, *term);
  });
  return result;
}

/// `advice` says what the transformation is for instead.
void refuse_strategy_if(bool wrong, const Unit& unit, const Term& term, const std::string& advice) {
  if (wrong) {
    unit.source.refuse(term.position, "this transformation is for " + advice);
  }
}

void require_by_value(const Unit& unit, const Term& term, const Options& options) {
  refuse_strategy_if(options.strategy.value_or(Strategy::Value) != Strategy::Value, unit, term,
                     "call-by-value only; leave out `--encoding`");
}

template <const Term* (*Rules)(const Program&)>
Result by_value_or_name(Unit& unit, const Term& term, const Options& options) {
  return measured(unit, [&] { return Rules(prepare(unit, term, options.strategy == Strategy::Name)); });
}

template <const Term* (*Rules)(const Program&)> Result by_value(Unit& unit, const Term& term, const Options& options) {
  require_by_value(unit, term, options);
  return by_value_or_name<Rules>(unit, term, options);
}

template <Evaluator::SourceRedexes Redexes> Result run_fused(Unit& unit, const Term& term, const Options& options) {
  return measured(
      unit, [&] { return fused(prepare(unit, term, options.strategy == Strategy::Name), Redexes, options.max_steps); });
}

Result run_normalize(Unit& unit, const Term& term, const Options& options) {
  return measured(unit, [&] { return normalize(unit, term, options.max_steps); });
}

using NormalForm = const Term* (*)(Unit&, const Term&);

template <NormalForm Pass> Result in_any_strategy(Unit& unit, const Term& term, const Options&) {
  return measured(unit, [&] { return Pass(unit, term); });
}

template <NormalForm Pass> Result sequenced(Unit& unit, const Term& term, const Options& options) {
  require_by_value(unit, term, options);
  return in_any_strategy<Pass>(unit, term, options);
}

Result run_sequent(Unit& unit, const Term& term, const Options&) {
  normal_forms::PrintedSequent printed = normal_forms::sequent(unit, term);
  return {std::move(printed.text), printed.size, 0, printed.seconds};
}

Result run_deforest(Unit& unit, const Term& term, const Options& options) {
  refuse_strategy_if(options.strategy == Strategy::Value, unit, term, "lazy programs; by value, use `specialize`");
  return measured(unit, [&] { return normal_forms::deforest(unit, term); });
}

Result run_specialize(Unit& unit, const Term& term, const Options& options) {
  refuse_strategy_if(options.strategy == Strategy::Need, unit, term, "`--encoding value` or `--encoding name`");
  return measured(unit, [&] {
    return options.strategy == Strategy::Name ? normal_forms::specialize_by_name(unit, term)
                                              : normal_forms::specialize(unit, term);
  });
}

constexpr std::array table{
    Transform{"plotkin", "CPS with administrative redexes (Millikin, Figs. 1 and 8)", by_value_or_name<plotkin>},
    Transform{"danvy-filinski", "CPS in one pass (Millikin, Fig. 7)", by_value_or_name<danvy_filinski>},
    Transform{"fused", "Plotkin's CPS fused with the normaliser (Millikin, Figs. 5 and 9)",
              run_fused<Evaluator::SourceRedexes::Contract>},
    Transform{"fused-keep-redexes", "The same, keeping the source's redexes (Millikin, Fig. 6)",
              run_fused<Evaluator::SourceRedexes::Keep>},
    Transform{"normalize", "The β-normal form, by evaluation (Millikin, Figs. 3 and 4)", run_normalize},
    Transform{"context", "CPS by decomposing and plugging (Danvy and Nielsen, Definition 1)", by_value<context_based>},
    Transform{"refocused", "The same in linear time (Danvy and Nielsen, Definition 2)", by_value<refocused>},
    Transform{"higher-order", "The same with static continuations (Danvy and Nielsen, Definition 5)",
              by_value<higher_order>},
    Transform{"defunctionalized", "The same with those as data (Danvy and Nielsen, Definition 6)",
              by_value<defunctionalized>},
    Transform{"tail-conscious", "CPS with no η-redex for a tail call (Danvy and Nielsen, section 3)",
              by_value<tail_conscious>},
    Transform{"fischer", "The same with continuations first (Danvy and Nielsen, section 4)", by_value<fischer>},
    Transform{"sabry-felleisen", "Compacting CPS, with generalised reduction (Danvy and Nielsen, section 6)",
              by_value<sabry_felleisen>},
    Transform{"monadic", "Monadic normal form, with short-cut booleans (Danvy, section 3)",
              sequenced<normal_forms::monadic>},
    Transform{"anf", "A-normal form (Maurer, Fig. 8)", sequenced<normal_forms::anf>},
    Transform{"sequent", "Sequent Core (Maurer, Fig. 15)", run_sequent},
    Transform{"sequent-readback", "That, read back with join points (Maurer, Fig. 16)",
              in_any_strategy<normal_forms::sequent_readback>},
    Transform{"erase-joins", "Join points as functions (Maurer, Theorem 9)",
              in_any_strategy<normal_forms::erase_joins>},
    Transform{"deforest", "Deforestation (Nielsen and Sørensen, Figs. 7 and 16)", run_deforest},
    Transform{"specialize", "Partial evaluation; by name, of the CPS (Nielsen and Sørensen, Figs. 5 and 13)",
              run_specialize},
};

} // namespace

std::span<const Transform> transforms() { return table; }

} // namespace picalc::transforms
