// The exact best-first search of one input: passes of A* under a rising ceiling.
#pragma once

#include "results/search/agenda.hpp"
#include "results/search/sharing.hpp"

namespace rcg::core {

/// The guide's cost is cubic, so it serves inputs of up to this many symbols.
inline constexpr Position max_guided_length = 256;

/// Choices that change the time and never the cost of what is found.
struct SearchTuning {
  uint32_t vector_target = 0;  ///< An index into min_plus_targets().
  bool guided = true;
  bool tunes_at_once = false;  ///< Do not wait for the search to prove slow before tuning the shares.
};

/// Everything that it is given must outlive it. No cost may be negative or infinite.
class Search {
 public:
  Search(const Binarised& binarised, const Projection& projection, const Leaves& leaves,
         const SearchTuning& tuning, Budget& budget);

  /// Whether there is a parse. If so, the agenda's goal has the best one.
  bool find_best();
  /// After that: raises the ceiling, and leaves in the agenda every parse that costs up to what it returns.
  double widen();

  const Agenda& agenda() const { return agenda_; }

 private:
  void pass(Agenda::Aim aim);
  void tune(uint32_t rounds);
  void raise_limit();
  void run(double ceiling, Agenda::Aim aim);
  float weigh(std::span<const float> shares);
  void rescale(float unit);
  bool is_weighing() const { return guide_ && guide_->unit() != Guide::flat; }

  const Projection& projection_;
  SearchTuning tuning_;
  Charge charge_;
  std::vector<uint32_t> rules_;
  double typical_cost_;
  Agenda agenda_;
  std::optional<Sharing> sharing_;
  std::optional<Guide> guide_;
  std::vector<float> shares_;  ///< The best so far, which the guide holds between passes.
  double floor_ = 0;
  /// Up to here the guide's outside costs hold, and the agenda has the rules that it needs.
  double limit_ = -1;
  uint32_t rounds_done_ = 0;
  double ceiling_ = 0;
  /// The last pass left out nothing within the guide's reach. Only a flat guide shows that there is no more.
  bool has_run_dry_ = false;
  double step_ = 0;
  double last_size_ = 0;  ///< Of the last pass, if it had the same guide; else 0.
};

}  // namespace rcg::core
