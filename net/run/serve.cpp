#include "net/run/serve.hpp"

#include "net/run/member.hpp"

namespace picalc::net {
namespace {

template <typename Form> Form expect(Mailbox& mailbox) {
  Letter letter = mailbox.await();
  require(letter.from == root_node && std::holds_alternative<Form>(letter.message),
          "the run did not begin as it should");
  return std::get<Form>(std::move(letter.message));
}

Programs::Program obtain(Mailbox& mailbox, Programs& programs, const message::Offer& offer) {
  Programs::Program program = programs.find(offer.program_hash);
  if (!program) {
    mailbox.post(root_node, message::AskForProgram{});
    const auto sent = expect<message::Program>(mailbox);
    require(hash_of(sent.code) == offer.program_hash, "the program does not have its hash");
    program = programs.add(sent.code);
  }
  require(fingerprint(vocabulary_of(*program)) == offer.fingerprint,
          "it compiles the program differently; use the same release of picalc on every node");
  return program;
}

message::Report take_part(Mailbox& mailbox, Programs& programs, scheduler::RunOptions options) {
  const auto offer = expect<message::Offer>(mailbox);
  require(
      !offer.places.empty() && offer.places.size() <= most_nodes &&
          std::ranges::all_of(offer.places, [&](NodeId node) { return node < mailbox.count() || node == most_nodes; }),
      "the run has places that are not its nodes");
  const Programs::Program program = obtain(mailbox, programs, offer);
  mailbox.post(root_node, message::Ready{});
  // Any node may be the first to speak once the root has begun. Until then this one must not.
  mailbox.put_back(mailbox.await());

  Member member(mailbox, *program, offer.places);
  options.network = &member;
  options.arguments = offer.arguments;
  options.max_heap_bytes =
      std::min(options.max_heap_bytes, offer.max_heap_bytes != 0 ? offer.max_heap_bytes : SIZE_MAX);
  const scheduler::RunResult result = scheduler::run(*program, options);
  return {result.outcome == scheduler::Outcome::HeapExhausted, result.message, member.work(result.statistics)};
}

} // namespace

void serve(Links& links, Programs& programs, scheduler::RunOptions options) {
  Mailbox mailbox(links, largest_batch(options.max_heap_bytes));
  message::Report report;
  try {
    report = take_part(mailbox, programs, std::move(options));
  } catch (const std::exception& error) {
    report.failure = error.what();
  }
  mailbox.post(root_node, report);
  mailbox.flush();
}

} // namespace picalc::net
