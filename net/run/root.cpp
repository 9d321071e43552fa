#include "net/run/root.hpp"

#include "net/run/member.hpp"
#include "net/run/programs.hpp"

#include <fmt/format.h>
#include <set>

namespace picalc::net {
namespace {

/// A node that has frozen must not hold up an answer that is already written.
constexpr std::chrono::seconds longest_wait_for_reports{1};

void add_communications(std::optional<scheduler::Communications>& sum, const std::vector<std::uint64_t>& counts) {
  if (sum && counts.size() == 4) {
    sum = {sum->function + counts[0], sum->continuation + counts[1], sum->variable + counts[2], sum->other + counts[3]};
  }
}

} // namespace

Root::Root(Links& links, const scheduler::Image& image, RootOptions root_options, scheduler::RunOptions options)
    : links_(links), image_(image), root_options_(std::move(root_options)), options_(std::move(options)),
      mailbox_(links, largest_batch(options_.max_heap_bytes)) {
  prepare_nodes();
}

void Root::prepare_nodes() {
  const std::vector<NodeId> others = mailbox_.others();
  const message::Offer offer{hash_of(root_options_.code), fingerprint(vocabulary_of(image_)), options_.arguments,
                             root_options_.places, root_options_.limits_heaps ? options_.max_heap_bytes : 0};
  for (const NodeId node : others) {
    mailbox_.post(node, offer);
  }
  for (std::set<NodeId> unready(others.begin(), others.end()); !unready.empty();) {
    const Letter letter = mailbox_.await();
    const std::string node = mailbox_.describe(letter.from);
    if (std::holds_alternative<message::Ready>(letter.message)) {
      unready.erase(letter.from);
    } else if (std::holds_alternative<message::AskForProgram>(letter.message)) {
      mailbox_.post(letter.from, message::Program{root_options_.code});
    } else if (const auto* report = std::get_if<message::Report>(&letter.message)) {
      throw NetworkError(fmt::format("{} cannot run the program: {}", node, report->failure));
    } else {
      const auto* gone = std::get_if<message::Gone>(&letter.message);
      throw NetworkError(fmt::format("lost {} before the run began: {}", node,
                                     gone != nullptr ? gone->reason : "it broke the protocol"));
    }
  }
  for (const NodeId node : others) {
    mailbox_.post(node, message::Ready{});
  }
  mailbox_.flush();
}

ClusterResult Root::run(double timeout_seconds) {
  Member member(mailbox_, image_, root_options_.places);
  options_.network = &member;
  options_.timeout_seconds = timeout_seconds;
  ClusterResult result{scheduler::run(image_, options_), {}};
  for (NodeId node = 0; node < mailbox_.count(); ++node) {
    result.nodes.push_back({node == root_node ? "this process" : links_.address(node)});
  }
  result.nodes[root_node].work = member.work(result.statistics);
  for (const auto& [node, work] : member.reports()) {
    result.nodes[node].work = work;
    mailbox_.cut_off(node);
  }
  for (const Member::Loss& loss : member.losses()) {
    result.nodes[loss.node].loss = loss.reason;
  }
  gather_reports(result);
  for (const NodeResult& node : std::span(result.nodes).subspan(1)) {
    add_communications(result.statistics.communications, node.work.value_or(message::Work{}).communications);
  }
  return result;
}

void Root::gather_reports(ClusterResult& result) {
  for (const NodeId node : mailbox_.others()) {
    mailbox_.post(node, message::End{});
  }
  mailbox_.flush();
  const Instant deadline = now() + longest_wait_for_reports;
  for (std::size_t left = root_options_.wants_reports ? mailbox_.others().size() : 0; left > 0 && now() < deadline;) {
    const std::optional<Letter> letter = mailbox_.receive();
    if (!letter) {
      mailbox_.wait_until(deadline);
      continue;
    }
    const auto* report = std::get_if<message::Report>(&letter->message);
    if (report != nullptr) {
      result.nodes[letter->from].work = report->work;
    }
    if (report != nullptr || std::holds_alternative<message::Gone>(letter->message)) {
      mailbox_.cut_off(letter->from);
      --left;
    }
  }
}

} // namespace picalc::net
