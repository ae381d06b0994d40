// Output through the host's function.
#pragma once

#include "handles.hpp"
#include "results/render/sink.hpp"

namespace rcg::api {

/// Runs `body(sink)` with a sink that leads to the host's function.
template <class Body>
void write_to(rcg_write_function write, void* data, const Allowance& allowance, Body body) {
  if (write == nullptr) misuse("write", "is null");
  core::Budget budget = allowance.budget();
  const auto take = [&](std::string_view piece) {
    if (write(data, piece.data(), piece.size()) != 0)
      throw core::Interruption(core::ErrorCode::io, "the write function stopped the output");
  };
  core::Sink sink(take, budget);
  body(sink);
  sink.flush();
}

}  // namespace rcg::api
