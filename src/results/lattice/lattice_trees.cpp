// Candidate strings come in order of a bound, and each is parsed as an ordinary input. A tree is given
// when no string that is still to come can beat it. For a simple grammar the bound is exact, so the first
// candidate has the best tree. For any other the problem is NP-complete, and the budget may end it.
#include "results/lattice/lattice_trees.hpp"

#include "compiling/plan/compiled.hpp"
#include "results/forest/trees.hpp"
#include "results/lattice/candidates.hpp"

namespace rcg::core {
namespace {

void check_cycles(const LatticeQuestion& question) {
  if (question.graph->is_acyclic || question.relaxation->is_simple) return;
  const Grammar& grammar = *question.compiled->written;
  std::string cause = "the start is a plugin's predicate";
  if (const ClauseId id = question.relaxation->not_simple; id != none<ClauseId>) {
    const Clause& clause = grammar.clauses[id];
    cause = concat("the clause of `", grammar.predicates[clause.predicate].name, "` on line ",
                   grammar.sources.line(clause.place), " is not simple");
  }
  throw Interruption(ErrorCode::unsupported,
                     concat("the lattice has a cycle, and ", cause,
                            ", so each of its endless paths would have to be tried; remove the cycle"));
}

/// Parses candidates, one at a time.
class StringParser {
 public:
  StringParser(const LatticeQuestion& question, Budget& budget)
      : question_(question), budget_(budget), engine_(question.compiled, budget) {}

  void set(const Candidate& candidate) {
    const Grammar& grammar = *question_.compiled->written;
    std::vector<std::string_view> tokens;
    std::string text;
    for (const uint32_t letter : candidate.letters) {
      tokens.push_back(question_.graph->letters[letter]);
      if (grammar.alphabet != Alphabet::tokens) text += tokens.back();
    }
    auto input = std::make_shared<Input>();
    const Result<void> read = grammar.alphabet == Alphabet::tokens
                                  ? input->assign_tokens(grammar, tokens, budget_)
                                  : input->assign_text(grammar, text, budget_);
    if (!read) throw Interruption(read.error()[0].code, read.error()[0].message);
    const std::shared_ptr<const Input> previous = std::exchange(input_, std::move(input));
    engine_.begin(*input_);
  }

  Truth match() {
    if (!is_searched()) return engine_.match();
    return search_best_trees(question_.searchable, input_, {}, budget_) ? Truth::yes : Truth::no;
  }

  /// Null unless the answer is yes. `charge` takes what the trees hold.
  std::unique_ptr<TreeSource> trees(Truth& answer, Charge& charge) {
    charge.add(input_->memory());
    if (is_searched()) {
      std::unique_ptr<TreeSource> found = search_best_trees(question_.searchable, input_, {}, budget_);
      answer = found ? Truth::yes : Truth::no;
      return found;
    }
    answer = engine_.match();
    if (answer != Truth::yes) return nullptr;
    std::shared_ptr<const Forest> forest = read_forest(engine_.derive(), question_.compiled, input_, budget_);
    charge.add(1024 + 64 * forest->vertices.size() + sizeof(Forest::Edge) * forest->edges.size());
    return best_trees(std::move(forest), budget_);
  }

 private:
  bool is_searched() const { return question_.searchable && input_->size() <= max_guided_length; }

  const LatticeQuestion& question_;
  Budget& budget_;
  std::shared_ptr<const Input> input_;
  Engine engine_;
};

class LatticeTrees : public TreeSource {
 public:
  LatticeTrees(LatticeQuestion question, Budget& budget)
      : question_(std::move(question)),
        budget_(budget),
        candidates_(*question_.relaxation, *question_.graph, true, budget),
        parser_(question_, budget) {}

  Truth start() {
    settle();
    return !accepted_.empty() ? Truth::yes : is_undefined_ ? Truth::undefined : Truth::no;
  }

  std::unique_ptr<Tree> next() override {
    if (given_) advance(std::move(given_));
    settle();
    if (accepted_.empty()) return nullptr;
    std::ranges::pop_heap(accepted_, is_later);
    given_ = std::move(accepted_.back());
    accepted_.pop_back();
    return std::move(given_->tree);
  }

 private:
  struct Accepted {
    explicit Accepted(Budget& budget) : charge(budget) {}

    Charge charge;
    size_t number = 0;
    Tree::Path path;
    std::unique_ptr<TreeSource> source;
    std::unique_ptr<Tree> tree;  ///< The next.
  };

  static bool is_later(const std::unique_ptr<Accepted>& left, const std::unique_ptr<Accepted>& right) {
    return std::tie(left->tree->log_weight, right->number) < std::tie(right->tree->log_weight, left->number);
  }

  void advance(std::unique_ptr<Accepted> string) {
    string->tree = string->source->next();
    if (!string->tree) return;
    string->tree->log_weight += string->path.score;
    string->tree->path = string->path;
    accepted_.push_back(std::move(string));
    std::ranges::push_heap(accepted_, is_later);
  }

  /// The bound is summed in another order than a tree's weight, so the two may differ by rounding.
  bool is_settled() const {
    if (candidates_.is_done()) return true;
    if (accepted_.empty()) return false;
    const double cost = -accepted_[0]->tree->log_weight;
    return cost <= candidates_.bound() || cost - 1e-11 * (1 + std::abs(cost)) <= candidates_.bound();
  }

  void settle() {
    while (!is_settled()) {
      std::optional<Candidate> candidate = candidates_.step();
      if (!candidate) continue;
      parser_.set(*candidate);
      auto string = std::make_unique<Accepted>(budget_);
      Truth answer = Truth::no;
      string->source = parser_.trees(answer, string->charge);
      is_undefined_ |= answer == Truth::undefined;
      if (!string->source) continue;
      const WordGraph& graph = *question_.graph;
      for (const uint32_t origin : candidate->origins)
        string->path.text.append(string->path.text.empty() ? "" : " ")
            .append(graph.words[graph.word_of_origin[origin]]);
      string->path.arcs = std::move(candidate->origins);
      string->path.score = 0 - candidate->cost;
      string->number = count_++;
      advance(std::move(string));
    }
  }

  LatticeQuestion question_;
  Budget& budget_;
  Candidates candidates_;
  StringParser parser_;
  std::vector<std::unique_ptr<Accepted>> accepted_;  ///< A heap.
  std::unique_ptr<Accepted> given_;                  ///< The string of the last tree.
  size_t count_ = 0;
  bool is_undefined_ = false;
};

}  // namespace

Truth match_lattice(const LatticeQuestion& question, Budget& budget) {
  check_cycles(question);
  Candidates candidates(*question.relaxation, *question.graph, false, budget);
  StringParser parser(question, budget);
  Truth answer = Truth::no;
  while (answer != Truth::yes && !candidates.is_done()) {
    const std::optional<Candidate> candidate = candidates.step();
    if (!candidate) continue;
    parser.set(*candidate);
    if (const Truth truth = parser.match(); truth != Truth::no) answer = truth;
  }
  return answer;
}

std::pair<Truth, std::unique_ptr<TreeSource>> best_lattice_trees(LatticeQuestion question, Budget& budget) {
  check_cycles(question);
  auto trees = std::make_unique<LatticeTrees>(std::move(question), budget);
  const Truth answer = trees->start();
  return {answer, std::move(trees)};
}

}  // namespace rcg::core
