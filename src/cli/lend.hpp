// A function of ours as a callback of rcg.h, through which no exception may pass.
#pragma once

#include <exception>

namespace rcg::cli {

/// Runs `body(callback, data)`, which gives those two to the library. The callback hands its arguments to
/// `take`, which returns false to stop the library. What `take` throws is thrown again from here.
template <class Take, class Body>
void lend(Take take, Body body) {
  struct State {
    Take& take;
    std::exception_ptr thrown;
  } state{take, nullptr};
  const auto callback = [](void* data, auto... arguments) -> int {
    State& lent = *static_cast<State*>(data);
    try {
      return lent.take(arguments...) ? 0 : 1;
    } catch (...) {
      lent.thrown = std::current_exception();
      return 1;
    }
  };
  try {
    body(callback, &state);
  } catch (...) {
    if (state.thrown == nullptr) throw;
  }
  if (state.thrown != nullptr) std::rethrow_exception(state.thrown);
}

}  // namespace rcg::cli
