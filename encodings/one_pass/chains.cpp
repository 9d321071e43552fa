#include "encodings/one_pass/chains.hpp"

#include "picalc/lambda/subterms.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace picalc::encodings::one_pass {
namespace {

struct Link {
  const lambda::Term* term;
  std::optional<Name> name;
  bool calls = false;
  std::vector<std::size_t> mentions; ///< Earlier links.
  std::size_t last_use = 0;
};

/// The last entry stands for the term after the links.
using Chain = std::vector<Link>;

/// Finds the rows of one chain.
class Cutter {
public:
  explicit Cutter(const Chain& chain) : chain_(chain), end_(chain.size() - 1) {}

  void run(Rows& rows) const {
    for (std::size_t first = next_call(0); first < end_;) {
      const std::vector<std::size_t> cuts = cuts_from(first);
      if (cuts.size() > 2) {
        rows[chain_[first].term] = row(cuts);
      }
      first = next_call(cuts.back());
    }
  }

private:
  [[nodiscard]] std::size_t next_call(std::size_t from) const {
    while (from < end_ && !chain_[from].calls) {
      ++from;
    }
    return from;
  }

  /// Where each branch of the longest row from `first` starts, and then where the row ends.
  [[nodiscard]] std::vector<std::size_t> cuts_from(std::size_t first) const {
    std::vector<std::size_t> cuts{first};
    std::size_t call = first;
    for (std::size_t next = next_call(call + 1); next < end_ && chain_[next].name; next = next_call(next + 1)) {
      const std::optional<std::size_t> cut = cut_between(call, next, first);
      if (!cut || !may_extend(call, *cut, first, cuts.back())) {
        break;
      }
      cuts.push_back(*cut);
      call = next;
    }
    cuts.push_back(call + 1);
    return cuts;
  }

  /// The earliest link after `call` from which on, up to `next`, nothing earlier in the row is mentioned.
  [[nodiscard]] std::optional<std::size_t> cut_between(std::size_t call, std::size_t next, std::size_t first) const {
    std::optional<std::size_t> cut;
    std::size_t earliest = next;
    for (std::size_t link = next; link > call; --link) {
      earliest = std::min(earliest, earliest_mention(link, first));
      cut = earliest >= link ? link : cut;
    }
    return cut;
  }

  /// Whether the branch that begins at `start` may take in the links from its `call` to the `cut`.
  [[nodiscard]] bool may_extend(std::size_t call, std::size_t cut, std::size_t first, std::size_t start) const {
    for (std::size_t link = call; link < cut; ++link) {
      if (!chain_[link].name || earliest_mention(link, first) < start) {
        return false;
      }
    }
    return true;
  }

  /// Among the links from `first` on; `link` itself if it mentions none of them.
  [[nodiscard]] std::size_t earliest_mention(std::size_t link, std::size_t first) const {
    std::size_t earliest = link;
    for (const std::size_t mentioned : chain_[link].mentions) {
      earliest = mentioned >= first ? std::min(earliest, mentioned) : earliest;
    }
    return earliest;
  }

  [[nodiscard]] Row row(const std::vector<std::size_t>& cuts) const {
    Row result{{}, chain_[cuts.back()].term};
    for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
      result.branches.push_back(branch(cuts[i], cuts[i + 1]));
    }
    return result;
  }

  [[nodiscard]] Branch branch(std::size_t begin, std::size_t end) const {
    Branch result;
    for (std::size_t i = begin; i < end; ++i) {
      const Link& link = chain_[i];
      result.links.push_back(link.term);
      if (link.name && (link.last_use >= end || (i + 1 == end && result.results.empty()))) {
        result.results.push_back(*link.name);
      }
    }
    return result;
  }

  const Chain& chain_;
  std::size_t end_;
};

class ChainSurvey {
public:
  ChainSurvey(const FactTable& facts, const Performers& performers) : facts_(facts), performers_(performers) {}

  Rows run(const lambda::Term& program) && {
    visit(program);
    return std::move(rows_);
  }

private:
  [[nodiscard]] const AnyPattern* link_binder(const lambda::Term& term) const {
    const AnyPattern* binder = strict_binder(term);
    return binder != nullptr && !performers_.contains(std::get<lambda::Case>(term.form).scrutinee) ? binder : nullptr;
  }

  void visit(const lambda::Term& term) {
    if (link_binder(term) != nullptr) {
      visit_chain(term);
    } else if (const auto* variable = std::get_if<lambda::Variable>(&term.form)) {
      mention(variable->name);
    } else {
      for_each_subterm(term, [&](const lambda::Term* subterm) { visit(*subterm); });
    }
  }

  void visit_chain(const lambda::Term& first) {
    Chain chain;
    const lambda::Term* term = &first;
    while (const AnyPattern* binder = link_binder(*term)) {
      const auto& form = std::get<lambda::Case>(term->form);
      chain.push_back({term, binder->name, facts_.at(form.scrutinee).calls, {}});
      visit(*form.scrutinee);
      if (binder->name) {
        links_[*binder->name] = {&chain, chain.size() - 1};
      }
      term = form.arms.front().body;
    }
    chain.push_back({term, std::nullopt, false, {}});
    visit(*term);
    Cutter(chain).run(rows_);
  }

  void mention(Name name) {
    if (const auto found = links_.find(name); found != links_.end()) {
      const auto [chain, link] = found->second;
      chain->back().mentions.push_back(link);
      (*chain)[link].last_use = chain->size() - 1;
    }
  }

  const FactTable& facts_;
  const Performers& performers_;
  Rows rows_;
  /// An entry is looked up only while its chain is being visited.
  std::unordered_map<Name, std::pair<Chain*, std::size_t>> links_;
};

} // namespace

const AnyPattern* strict_binder(const lambda::Term& term) {
  const auto* form = std::get_if<lambda::Case>(&term.form);
  return form == nullptr || form->arms.size() != 1 ? nullptr : std::get_if<AnyPattern>(&form->arms.front().pattern);
}

Rows find_rows(const lambda::Term& program, const FactTable& facts, const Performers& performers) {
  return ChainSurvey(facts, performers).run(program);
}

} // namespace picalc::encodings::one_pass
