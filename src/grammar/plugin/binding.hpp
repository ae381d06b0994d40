// The callable side of an External: a plugin's functions, and what its `bind` left for them.
#pragma once

#include <memory>
#include <vector>

#include "grammar/plugin/registry.hpp"

namespace rcg::core {

class Binding {
 public:
  Binding(std::shared_ptr<const Plugin> plugin, const rcg_predicate& callbacks)
      : plugin_(std::move(plugin)), callbacks_(callbacks) {}
  Binding(const Binding&) = delete;
  Binding& operator=(const Binding&) = delete;
  ~Binding() {
    if (is_bound_ && callbacks_.unbind != nullptr) callbacks_.unbind(callbacks_.data, value_);
  }

  /// Takes what a successful `bind` left, to give it to `unbind` in the end.
  void adopt(void* value, std::vector<rcg_solve_function> solvers) noexcept {
    is_bound_ = true;
    value_ = value;
    solvers_ = std::move(solvers);
  }

  const rcg_predicate& callbacks() const { return callbacks_; }
  void* value() const { return value_; }
  /// In step with External::solvers.
  rcg_solve_function solver(uint32_t index) const { return solvers_[index]; }

 private:
  std::shared_ptr<const Plugin> plugin_;
  rcg_predicate callbacks_;
  bool is_bound_ = false;
  void* value_ = nullptr;
  std::vector<rcg_solve_function> solvers_;
};

}  // namespace rcg::core
