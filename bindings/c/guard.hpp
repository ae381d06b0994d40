// The boundary of the C API: every function that can fail runs its body inside `guard`, and reports
// a failure by throwing.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <type_traits>

#include "base/support/error.hpp"
#include "rcg/rcg.h"

namespace rcg::api {

using ErrorList = std::unique_ptr<rcg_error, void (*)(rcg_error*)>;

/// Null when there are no diagnostics.
ErrorList make_error_list(std::span<const core::Diagnostic> diagnostics = {});

/// Turns the exception that is being handled into a status, and into `*error` if that is wanted.
rcg_status report_exception(rcg_error** error) noexcept;

template <class Body>
rcg_status guard(rcg_error** error, Body body) noexcept {
  if (error != nullptr) *error = nullptr;
  try {
    body();
    return RCG_OK;
  } catch (...) {
    return report_exception(error);
  }
}

/// Carries a failed Result to the guard.
struct Refusal {
  core::Error error;
};

template <class T>
T value_of(core::Result<T> result) {
  if (!result) [[unlikely]] {
    throw Refusal{std::move(result.error())};
  }
  if constexpr (!std::is_void_v<T>) return std::move(*result);
}

/// Fails with RCG_ERROR_ARGUMENT.
[[noreturn]] void misuse(std::string_view subject, std::string_view fault);

template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) misuse(name, "is null");
  return *pointer;
}

/// Text from the host, which may be null only when it is empty.
inline std::string_view text_of(const void* data, size_t length, const char* name) {
  if (data == nullptr && length != 0) misuse(name, "is null, and its length is not 0");
  return {length == 0 ? "" : static_cast<const char*>(data), length};
}

/// Holds a handle for one call, so that a callback that comes back to it is refused.
template <class Handle>
class Exclusive {
 public:
  Exclusive(Handle* handle, const char* name) : handle_(required(handle, name)) {
    if (handle_.is_busy) misuse(name, "is in use by the call that this callback serves");
    handle_.is_busy = true;
  }
  Exclusive(const Exclusive&) = delete;
  Exclusive& operator=(const Exclusive&) = delete;
  ~Exclusive() { handle_.is_busy = false; }

 private:
  Handle& handle_;
};

}  // namespace rcg::api
