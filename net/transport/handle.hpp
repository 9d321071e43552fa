#pragma once

#include <uv.h>

#include <memory>

namespace picalc::net {

/// libuv uses a handle until its close callback, so that is where the memory goes.
struct CloseHandle {
  template <typename Raw> void operator()(Raw* handle) const {
    uv_close(reinterpret_cast<uv_handle_t*>(handle),
             [](uv_handle_t* closed) { delete reinterpret_cast<Raw*>(closed); });
  }
};

/// Once it is reset, only the callbacks of requests still come. Only the loop's thread may touch it.
template <typename Raw> using Handle = std::unique_ptr<Raw, CloseHandle>;

/// For an `init`, such as `uv_timer_init`, that cannot fail.
template <typename Raw, typename... Parameters, typename... Arguments>
Handle<Raw> make_handle(int (*init)(uv_loop_t*, Raw*, Parameters...), uv_loop_t* loop, void* owner,
                        Arguments... arguments) {
  Handle<Raw> handle(new Raw{});
  init(loop, handle.get(), arguments...);
  handle->data = owner;
  return handle;
}

template <typename Owner, typename Raw> Owner& owner_of(const Raw* handle) {
  return *static_cast<Owner*>(handle->data);
}

template <typename Raw> uv_stream_t* as_stream(const Handle<Raw>& handle) {
  return reinterpret_cast<uv_stream_t*>(handle.get());
}

} // namespace picalc::net
