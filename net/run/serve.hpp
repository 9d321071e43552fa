#pragma once

#include "net/run/programs.hpp"
#include "net/transport/links.hpp"

namespace picalc::net {

/// Takes part in the run of the root of `links`, until it ends or the root is lost. `options` has this node's threads
/// and limits. Whatever goes wrong is the root's to report.
void serve(Links& links, Programs& programs, scheduler::RunOptions options);

} // namespace picalc::net
