// What the handles for trees and forests hold. None of them refers to its parser.
#pragma once

#include "handles.hpp"
#include "results/forest/one_tree.hpp"
#include "results/forest/steps.hpp"

struct rcg_text {
  std::string text;
};

struct rcg_tree {
  std::unique_ptr<rcg::core::Tree> tree;
  rcg::api::Allowance allowance;
};

struct rcg_forest {
  std::shared_ptr<const rcg::core::Forest> forest;
  rcg::api::Allowance allowance;
};

struct rcg_trees {
  explicit rcg_trees(rcg::api::Allowance own) : allowance(std::move(own)), budget(allowance.budget()) {}

  rcg::api::Allowance allowance;
  rcg::core::Budget budget;
  rcg::core::Truth answer = rcg::core::Truth::no;
  std::unique_ptr<rcg::core::TreeSource> source;  ///< Null after a failure.
  bool is_busy = false;
};

struct rcg_steps {
  std::shared_ptr<const rcg::core::Forest> forest;
  std::optional<rcg::core::Steps> steps;  ///< Empty after a failure.
};

namespace rcg::api {

inline core::TreeQuestion question(rcg_parser& parser, core::Engine& engine) {
  return {engine, parser.compiled, parser.input, parser.limits.budget};
}

inline const rcg_node* handle_of(const core::Node& node) { return reinterpret_cast<const rcg_node*>(&node); }

/// Null when the index is out of range.
inline const rcg_node* node_at(const core::Nodes& nodes, size_t index) {
  return index < nodes.all.size() ? handle_of(nodes.all[index]) : nullptr;
}

}  // namespace rcg::api
