#include "results/forest/steps.hpp"

#include "compiling/plan/compiled.hpp"

namespace rcg::core {

void StepReader::push_in_clause_order(uint32_t reduction) {
  const uint32_t* order = forest_.call_orders.data() + forest_.reductions[reduction].first_call;
  const size_t count = spine_.size();
  pending_.resize(pending_.size() + count);
  for (size_t k = 0; k < count; ++k) pending_[pending_.size() - 1 - order[k]] = spine_[count - 1 - k];
}

void StepReader::put_in_written_order(ClauseId clause) {
  const auto& orders = forest_.compiled->written_order;
  if (orders.empty() || orders[clause].empty()) return;
  spine_ = calls_;
  for (size_t k = 0; k < spine_.size(); ++k) calls_[orders[clause][k]] = spine_[k];
}

bool Odometer::advance() {
  next_ = 0;
  while (!digits_.empty() && ++digits_.back().value == digits_.back().count) digits_.pop_back();
  return !digits_.empty();
}

Steps::Steps(const Forest& forest, uint32_t node)
    : forest_(forest),
      vertex_(forest.vertex_of_node[node]),
      has_more_(forest.vertices[vertex_].edge_count > 0),
      reader_(forest) {}

bool Steps::next() {
  clause_ = none<ClauseId>;
  children_.clear();
  if (!has_more_) return false;
  clause_ = reader_.read({vertex_, 0}, [&](StepReader::Visit visit) {
    const std::span<const Forest::Edge> edges = forest_.edges_of(visit.vertex);
    return StepReader::Choice{edges[odometer_.choose(size32(edges))], 0, 0};
  });
  for (const StepReader::Visit call : reader_.calls())
    children_.push_back(forest_.vertices[call.vertex].node);
  has_more_ = odometer_.advance();
  return true;
}

}  // namespace rcg::core
