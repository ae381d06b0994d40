// The work of a pass grows exponentially with the gap between its ceiling and the guide's bound. So the
// ceiling rises in steps that about treble the work, and whenever the passes have cost as much as
// narrowing the gap would, the shares are tuned to this input (dual decomposition: productions that the
// best context-free parse uses get dearer, and their partners in the same rules cheaper).
// Every choice depends on counts and never on the clock, so ties fall the same way on every run.
#include "results/search/search.hpp"

#include <limits>

namespace rcg::core {
namespace {

/// How much larger the guide's unit gets when its reach is too short.
constexpr float coarsening = 8;

/// The scale for steps, which must suit weights of 0.999 as well as of 0.001.
double typical_cost(const Binarised& binarised, std::span<const uint32_t> rules, const Leaves& leaves) {
  double sum = 0;
  for (const uint32_t rule : rules) sum += binarised.rules[rule].cost;
  for (const Leaf& leaf : leaves.all) sum += leaf.cost;
  return std::max(0.01, sum / static_cast<double>(1 + rules.size() + leaves.all.size()));
}

}  // namespace

Search::Search(const Binarised& binarised, const Projection& projection, const Leaves& leaves,
               const SearchTuning& tuning, Budget& budget)
    : projection_(projection),
      tuning_(tuning),
      charge_(budget),
      rules_(live_rules(binarised, leaves, budget)),
      typical_cost_(typical_cost(binarised, rules_, leaves)),
      agenda_(binarised, leaves, budget) {
  if (!tuning.guided || !leaves.is_acyclic || leaves.length > max_guided_length) return;
  charge_.add(32 * projection.productions.size() + 8 * rules_.size());
  shares_ = sharing_.emplace(binarised, projection, rules_, budget).shares();
  guide_.emplace(binarised, projection, leaves, shares_, tuning.vector_target, budget);
  const double likely_cost = typical_cost_ * (leaves.length + 4);
  const float unit = std::exp2(std::ceil(std::log2(static_cast<float>(likely_cost / beyond))));
  guide_->set_unit(unit);
  floor_ = guide_->find_inside(shares_);
  if (floor_ != infinity) return;
  guide_->set_unit(Guide::flat);
  if (guide_->find_inside(shares_) != infinity) rescale(unit * coarsening);
}

/// The guide must have some parse, and its unit grows until that is within reach.
float Search::weigh(std::span<const float> shares) {
  for (;; guide_->set_unit(guide_->unit() * coarsening)) {
    if (const float cost = guide_->find_inside(shares); cost != infinity) return cost;
  }
}

void Search::rescale(float unit) {
  guide_->set_unit(unit);
  floor_ = weigh(shares_);
  limit_ = -1;
}

void Search::tune(uint32_t rounds) {
  if (sharing_->shares() != shares_) weigh(sharing_->shares());
  double bound = floor_;
  for (const uint32_t end = rounds_done_ + rounds; rounds_done_ < end; ++rounds_done_) {
    const auto step = static_cast<float>(typical_cost_ / (2.5 + 0.6 * rounds_done_));
    sharing_->raise(guide_->best_productions(), step);
    bound = weigh(sharing_->shares());
    if (bound <= floor_) continue;
    floor_ = bound;
    shares_ = sharing_->shares();
  }
  floor_ = sharing_->shares() == shares_ ? bound : weigh(shares_);
  limit_ = -1;
  last_size_ = 0;
}

// Once a parse may cost twice the guide's, a limit saves little, and it hides that there is no parse.
void Search::raise_limit() {
  limit_ = ceiling_ + std::max(typical_cost_ * 0.7, (ceiling_ - floor_) / 2);
  if (!guide_ || ceiling_ > 2 * floor_ + 4 * typical_cost_) limit_ = infinity;
  std::vector<uint32_t> rules = rules_;
  if (guide_) {
    guide_->find_outside(limit_);
    std::erase_if(rules, [&](uint32_t rule) { return !guide_->admits(rule); });
  }
  agenda_.set_rules(rules);
}

void Search::run(double ceiling, Agenda::Aim aim) {
  agenda_.run(guide_ ? Estimates{&*guide_, &projection_, shares_, floor_} : Estimates{}, ceiling, aim);
  has_run_dry_ = limit_ == infinity && agenda_.is_exhaustive();
}

void Search::pass(Agenda::Aim aim) {
  ceiling_ = std::max(ceiling_, floor_) + step_;
  while (is_weighing() && ceiling_ >= guide_->reach()) rescale(guide_->unit() * coarsening);
  if (ceiling_ > limit_ * (1 - 1e-6)) raise_limit();
  run(ceiling_, aim);
  const double size = 32.0 + agenda_.items().size();
  if (last_size_ > 0)
    step_ *= std::clamp(std::log(3.0) / std::log(std::max(1.1, size / last_size_)), 0.5, 1.5);
  last_size_ = size;
}

bool Search::find_best() {
  if (floor_ == infinity) return false;
  if (guide_ && tuning_.tunes_at_once) tune(3);
  step_ = typical_cost_ / 3;
  size_t work_since_tuning = 0;
  while (is_weighing()) {
    pass(Agenda::Aim::best);
    if (agenda_.goal() != no_id) break;
    if (has_run_dry_) rescale(Guide::flat);
    work_since_tuning += agenda_.work();
    const uint32_t rounds = std::max(5U, rounds_done_);
    if (is_weighing() && sharing_->can_change() && work_since_tuning > guide_->work() * rounds / 4) {
      tune(rounds);
      work_since_tuning = 0;
    }
  }
  // With no estimates a ceiling saves little, since all that is cheaper than the goal is made in any case.
  if (agenda_.goal() == no_id) {
    ceiling_ = infinity;
    raise_limit();
    run(infinity, Agenda::Aim::best);
  }
  if (agenda_.goal() == no_id) return false;
  ceiling_ = agenda_.items()[agenda_.goal()].cost;
  step_ = typical_cost_ / 4;
  last_size_ = 0;
  has_run_dry_ = false;
  return true;
}

double Search::widen() {
  if (has_run_dry_ && is_weighing()) rescale(Guide::flat);
  pass(Agenda::Aim::all);
  // The bounds of the items are rounded differently from the cost of a parse.
  return has_run_dry_ && !is_weighing() ? infinity : ceiling_ * (1 - 1e-9);
}

}  // namespace rcg::core
