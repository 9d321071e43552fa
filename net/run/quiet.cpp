#include "net/run/quiet.hpp"

#include <algorithm>
#include <unordered_map>

namespace picalc::net {
namespace {

constexpr std::chrono::microseconds shortest_pause{500};
constexpr std::chrono::microseconds longest_pause{32'000};

/// The site of a thunk in a cycle of jobs that wait for each other.
std::optional<std::uint32_t> find_cycle(const std::vector<message::Idle>& answers) {
  std::unordered_map<GlobalId, message::WaitingJob> jobs;
  for (const message::Idle& answer : answers) {
    for (const message::WaitingJob& job : answer.jobs) {
      jobs.emplace(job.ticket, job);
    }
  }
  while (!jobs.empty()) {
    std::vector<message::WaitingJob> path;
    for (auto node = jobs.extract(jobs.begin()); node; node = jobs.extract(path.back().awaited)) {
      path.push_back(node.mapped());
    }
    const auto start = std::ranges::find(path, path.back().awaited, &message::WaitingJob::ticket);
    if (start != path.end()) {
      // An enclosing thunk is compiled before those inside it, and is likelier to have a name.
      return std::ranges::min_element(start, path.end(), {}, [](const auto& job) { return job.site - 1; })->site;
    }
  }
  return std::nullopt;
}

/// The last answer is the root's own, whose inputs the scheduler counts itself.
scheduler::Stalls stalls_of(const std::vector<message::Idle>& answers) {
  scheduler::Stalls stalls{find_cycle(answers), {}};
  for (const message::Idle& answer : std::span(answers).first(answers.size() - 1)) {
    if (!answer.circular_sites.empty()) {
      stalls.circular_site = answer.circular_sites.front();
    }
    for (const message::WaitingInputs& inputs : answer.inputs) {
      stalls.inputs[inputs.site] += inputs.count;
    }
  }
  return stalls;
}

} // namespace

void QuietSearch::answered(message::Idle answer) {
  if (is_waving_ && answer.wave == wave_ && unanswered_ > 0) {
    --unanswered_;
    answers_.push_back(std::move(answer));
  }
}

void QuietSearch::start_again() {
  is_waving_ = false;
  balanced_total_.reset();
  pause_ = {};
  next_wave_ = now();
}

bool QuietSearch::is_due() const {
  return probe_.has_value() || (is_waving_ ? unanswered_ == 0 : now() >= next_wave());
}

std::optional<scheduler::Stalls> QuietSearch::step(message::Idle own) {
  std::tie(own.sent, own.received) = mailbox_.sent_and_received();
  if (probe_) {
    own.wave = *std::exchange(probe_, std::nullopt);
    mailbox_.post(root_node, own);
  } else if (is_waving_) {
    return end_wave(std::move(own));
  } else {
    start_wave();
  }
  return std::nullopt;
}

void QuietSearch::start_wave() {
  const std::vector<NodeId> others = mailbox_.others();
  ++wave_;
  is_waving_ = true;
  unanswered_ = others.size();
  answers_.clear();
  for (const NodeId node : others) {
    mailbox_.post(node, message::Probe{wave_});
  }
}

std::optional<scheduler::Stalls> QuietSearch::end_wave(message::Idle own) {
  answers_.push_back(std::move(own));
  is_waving_ = false;
  pause_ = std::clamp(2 * pause_, shortest_pause, longest_pause);
  next_wave_ = now() + pause_;
  std::uint64_t sent = 0;
  std::uint64_t received = 0;
  for (const message::Idle& answer : answers_) {
    sent += answer.sent;
    received += answer.received;
  }
  const std::optional<std::uint64_t> total = sent == received ? std::optional(sent) : std::nullopt;
  if (std::exchange(balanced_total_, total) != total || !total) {
    return std::nullopt;
  }
  return stalls_of(answers_);
}

bool QuietSearch::is_held_back() const { return std::ranges::any_of(answers_, &message::Idle::withholds_credit); }

} // namespace picalc::net
