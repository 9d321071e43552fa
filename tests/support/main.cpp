#include "picalc/deep_stack.hpp"

#include <doctest/doctest.h>

#include <csignal>

int main(int count, char** words) {
  // The scheduler requires this of its callers.
  std::signal(SIGPIPE, SIG_IGN);
  int status = 0;
  picalc::on_deep_stack([&] { status = doctest::Context(count, words).run(); });
  return status;
}
