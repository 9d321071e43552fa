#include "picalc/deep_stack.hpp"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <cstddef>
#include <exception>

namespace picalc {
namespace {

constexpr std::size_t largest_stack = std::size_t{8} << 30;
constexpr std::size_t smallest_stack = std::size_t{16} << 20;
constexpr std::size_t guard_bytes = std::size_t{1} << 20;

thread_local bool is_on_deep_stack = false;

/// Under a limit on address space, most of it must be left for the heap.
std::size_t wanted_size() {
  rlimit limit{};
  std::size_t size = largest_stack;
  while (getrlimit(RLIMIT_AS, &limit) == 0 && size > smallest_stack && size > limit.rlim_cur / 4) {
    size /= 2;
  }
  return size;
}

class Stack {
public:
  explicit Stack(std::size_t size)
      : size_(size), base_(mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0)) {}
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() {
    if (base_ != MAP_FAILED) {
      munmap(base_, size_);
    }
  }

  /// Whether a thread could be started on this stack. If so, it has ended.
  bool run(void* (*entry)(void*), void* argument) const {
    pthread_attr_t attributes;
    if (base_ == MAP_FAILED || mprotect(base_, guard_bytes, PROT_NONE) != 0 || pthread_attr_init(&attributes) != 0) {
      return false;
    }
    pthread_t thread{};
    const bool started =
        pthread_attr_setstack(&attributes, static_cast<char*>(base_) + guard_bytes, size_ - guard_bytes) == 0 &&
        pthread_create(&thread, &attributes, entry, argument) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
      pthread_join(thread, nullptr);
    }
    return started;
  }

private:
  std::size_t size_;
  void* base_;
};

struct Job {
  const std::function<void()>& work;
  std::exception_ptr exception;
};

void* run_job(void* argument) {
  Job& job = *static_cast<Job*>(argument);
  is_on_deep_stack = true;
  try {
    job.work();
  } catch (...) {
    job.exception = std::current_exception();
  }
  return nullptr;
}

bool run_on_new_stack(Job& job) {
  for (std::size_t size = wanted_size(); size >= smallest_stack; size /= 2) {
    if (Stack(size).run(run_job, &job)) {
      return true;
    }
  }
  return false;
}

} // namespace

void on_deep_stack(const std::function<void()>& work) {
  Job job{work, nullptr};
  // Where no thread can be had, the caller's stack still does for all but very deep terms.
  if (is_on_deep_stack || !run_on_new_stack(job)) {
    work();
  }
  if (job.exception) {
    std::rethrow_exception(job.exception);
  }
}

} // namespace picalc
