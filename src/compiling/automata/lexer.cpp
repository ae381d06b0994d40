#include "compiling/automata/lexer.hpp"

namespace rcg::core {

/// The subset construction, in which a cell is a decision tree over the look-arounds that its state has met.
class Lexers::Builder {
 public:
  /// It holds if all its lexers match, or with `is_denial` unless they do.
  struct LookAround {
    std::vector<uint32_t> lexers;
    bool is_denial;
  };

  /// For the lexer that was added last.
  Builder(Lexers& lexers, Network network, std::vector<LookAround> look_arounds)
      : lexers_(lexers),
        id_(size32(lexers.lexers_) - 1),
        width_(lexers.facts_.classes.size()),
        look_arounds_(std::move(look_arounds)),
        sets_(std::move(network), lexers.budget_) {
    constexpr size_t most_work = 500'000;
    sets_.allow(most_work);
    lexer().cells.resize(width_);
    lexer().start = row_of(sets_.start());
  }

  static std::optional<LookAround> look_around(Lexers& lexers, const Shorthand& written) {
    LookAround made{.is_denial = written.is_denial};
    if (written.kind != Shorthand::Kind::peek) {
      const auto lexer =
          lexers.whole(written.item, written.kind == Shorthand::Kind::ahead ? Side::first : Side::last);
      if (!lexer) return std::nullopt;
      made.lexers.push_back(*lexer);
    }
    if (written.after != none<uint32_t>) made.lexers.push_back(lexers.of_set(written.after, Side::first));
    if (written.before != none<uint32_t>) made.lexers.push_back(lexers.of_set(written.before, Side::last));
    return made;
  }

  bool has_failed() const { return has_failed_; }

  void fill(uint32_t state) {
    const size_t before = sets_.work();
    lexers_.budget_.tick(size_t{16} * width_);
    std::vector<Cell> row = cells(states_[state / width_ - 1]);
    if (has_failed_) row.assign(width_, Lexer::stuck);
    std::ranges::copy(row, lexer().cells.begin() + state);
    lexers_.charge_.add((sets_.work() - before) * StackSets::bytes_per_work);
  }

 private:
  using Cell = Lexer::Cell;

  Lexer& lexer() { return lexers_.lexers_[id_]; }

  uint32_t row_of(Stacks set) {
    has_failed_ = has_failed_ || set == Stacks::too_many || sets_.is_spent();
    if (set == Stacks::nothing || has_failed_) return Lexer::dead;
    const auto [known, is_new] = rows_.try_emplace(set, size32(states_) * width_ + width_);
    if (!is_new) return known->second;
    lexers_.charge_.add(4 * sizeof(Cell) * width_);
    states_.push_back(set);
    lexer().cells.resize(lexer().cells.size() + width_, Lexer::unknown);
    return known->second;
  }

  /// Asks only if the answer matters, and the symbol at hand does not give it.
  Cell ask(uint32_t id, uint32_t column, Cell yes, Cell no) {
    const Lexer& other = lexers_.lexers_[id];
    const Cell first = other.side == lexer().side ? other.cells[other.start + column] : Lexer::asks;
    if (yes == no || first == Lexer::dead) return no;
    const auto accepts = [](Cell cell) { return cell >= Lexer::accepts && cell < Lexer::asks; };
    if (accepts(first) || (first < Lexer::accepts &&
                           std::ranges::all_of(std::span(other.cells).subspan(first, width_), accepts)))
      return yes;
    const auto [known, is_new] = questions_.try_emplace({id, yes, no}, size32(lexer().questions));
    if (is_new) lexer().questions.push_back({id, yes, no});
    return Lexer::asks | known->second;
  }

  /// The row of a state. Recurses once for each look-around, of which `outcomes_` has those that are decided.
  std::vector<Cell> cells(Stacks set) {
    constexpr size_t most_at_one_place = 12;
    set = sets_.pass(set, outcomes_);
    const std::optional<uint32_t> open = sets_.first_look_around(set, outcomes_);
    has_failed_ = has_failed_ || set == Stacks::too_many || outcomes_.size() > most_at_one_place;
    if (has_failed_) return std::vector<Cell>(width_);
    if (!open) {
      const auto [known, is_new] = plain_rows_.try_emplace(set);
      for (uint32_t column = 0; is_new && column < width_; ++column)
        known->second.push_back(row_of(sets_.step(set, column)) | (sets_.accepts(set) ? Lexer::accepts : 0));
      return known->second;
    }
    const LookAround& look_around = look_arounds_[*open];
    outcomes_[*open] = !look_around.is_denial;
    std::vector<Cell> row = cells(set);
    outcomes_[*open] = look_around.is_denial;
    const std::vector<Cell> otherwise = cells(set);
    outcomes_.erase(*open);
    lexers_.budget_.tick(width_);
    for (uint32_t column = 0; column < width_; ++column) {
      for (const uint32_t part : look_around.lexers)
        row[column] = ask(part, column, row[column], otherwise[column]);
    }
    return row;
  }

  Lexers& lexers_;
  const uint32_t id_;
  const uint32_t width_;
  std::vector<LookAround> look_arounds_;  ///< In step with the network's.
  StackSets sets_;
  std::vector<Stacks> states_;  ///< That of row 1 first.
  std::unordered_map<Stacks, uint32_t> rows_;
  std::map<std::array<uint32_t, 3>, uint32_t> questions_;
  std::map<Stacks, std::vector<Cell>> plain_rows_;  ///< Of the sets in which every look-around is decided.
  StackSets::Outcomes outcomes_;
  bool has_failed_ = false;
};

Lexers::Lexers(const Grammar& grammar, const Facts& facts, Budget& budget)
    : grammar_(grammar), facts_(facts), budget_(budget), charge_(budget) {}

Lexers::~Lexers() = default;

// A look-around that reaches itself finds its own number missing.
std::optional<uint32_t> Lexers::of(PredicateId predicate, Side side) {
  constexpr uint32_t deepest = 16;
  const auto [known, is_new] = numbers_.try_emplace({predicate, side});
  if (!is_new || !facts_.classes.exact() || depth_ == deepest) return known->second;
  std::optional<Network> network = build_network(grammar_, facts_, predicate, budget_, side);
  const auto is_irregular = [](const Network::State& state) { return state.is_barrier || state.is_foreign; };
  if (!network || std::ranges::any_of(network->states, is_irregular)) return std::nullopt;
  std::vector<Builder::LookAround> look_arounds;
  for (const PredicateId id : network->look_arounds) {
    ++depth_;
    std::optional<Builder::LookAround> made = Builder::look_around(*this, grammar_.shorthands.at(id));
    --depth_;
    if (!made) return std::nullopt;
    look_arounds.push_back(std::move(*made));
  }
  lexers_.push_back({.side = side});
  builders_.push_back(std::make_unique<Builder>(*this, std::move(*network), std::move(look_arounds)));
  if (!builders_.back()->has_failed()) known->second = size32(lexers_) - 1;
  return known->second;
}

std::optional<uint32_t> Lexers::whole(PredicateId predicate, Side side) {
  const std::optional<uint32_t> id = of(predicate, side);
  if (!id || !builders_[*id]) return id;
  for (uint32_t state = 0; state < lexers_[*id].cells.size(); state += facts_.classes.size()) {
    if (lexers_[*id].cells[state] == Lexer::unknown) fill(*id, state);
    if (builders_[*id]->has_failed()) return std::nullopt;
  }
  builders_[*id].reset();
  return id;
}

void Lexers::fill(uint32_t lexer, uint32_t state) {
  RCG_ASSERT(lexers_[lexer].cells[state] == Lexer::unknown);
  builders_[lexer]->fill(state);
}

uint32_t Lexers::of_set(uint32_t set, Side side) {
  const uint32_t width = facts_.classes.size();
  Lexer lexer{.side = side, .start = width, .cells = std::vector<Lexer::Cell>(size_t{2} * width)};
  for (uint32_t column = 0; column < width; ++column) {
    if (has_bit(facts_.classes.of_set(set), column)) lexer.cells[width + column] = 2 * width;
  }
  lexer.cells.resize(size_t{3} * width, Lexer::accepts);
  charge_.add(lexer.cells.size() * sizeof(Lexer::Cell));
  lexers_.push_back(std::move(lexer));
  builders_.emplace_back();
  return size32(lexers_) - 1;
}

}  // namespace rcg::core
