#include "study/generate/generate.hpp"

#include <algorithm>

#include "compiling/analysis/facts.hpp"
#include "study/generate/pattern_filter.hpp"

namespace rcg::core {
namespace {

class Generator {
 public:
  Generator(const Grammar& grammar, const std::shared_ptr<const Compiled>& compiled,
            const Repertoire& repertoire, const std::function<bool(const Input&, Truth)>& found,
            Budget& budget)
      : grammar_(grammar),
        repertoire_(repertoire),
        found_(found),
        budget_(budget),
        filter_(grammar, repertoire, budget),
        engine_(compiled, budget) {}

  bool used_stand_in() const { return used_stand_in_; }

  /// False once `found` has had enough.
  bool list(size_t length) {
    if (length == 0) return judge();
    Charge charge(budget_);
    charge.add(16 * length);
    pattern_.assign(length, PatternFilter::root);
    size_t at = 0;
    // Whether the pattern passes the filter, when that needs no asking.
    for (bool is_known = false;;) {
      budget_.tick(length);
      PatternNode& node = pattern_[at];
      const bool is_leaf = node >= filter_.first_leaf();
      const bool is_possible = filter_.leftmost(node) - filter_.first_leaf() < repertoire_.entries.size() &&
                               (is_known || filter_.may_accept(pattern_));
      if (is_possible && (!is_leaf || at + 1 < length)) {
        is_leaf ? void(++at) : void(node *= 2);
        is_known = is_leaf;
        continue;
      }
      if (is_possible && !judge()) return false;
      // A symbol below the parent may fit, and none below its first child does.
      is_known = !is_possible && node % 2 == 0 && node + 1 < filter_.first_leaf();
      if (!move_on(at)) return true;
    }
  }

 private:
  /// To the next node at this place, or else at an earlier one.
  bool move_on(size_t& at) {
    for (;; --at) {
      PatternNode& node = pattern_[at];
      while (node != PatternFilter::root && node % 2 == 1) node /= 2;
      if (node != PatternFilter::root) {
        ++node;
        return true;
      }
      if (at == 0) return false;
    }
  }

  bool judge() {
    text_.clear();
    for (const PatternNode leaf : pattern_) {
      if (grammar_.alphabet == Alphabet::tokens && !text_.empty()) text_ += ' ';
      text_ += repertoire_.entries[leaf - filter_.first_leaf()].text;
      used_stand_in_ = used_stand_in_ || leaf - filter_.first_leaf() == repertoire_.stand_in;
    }
    if (const Result<void> read = input_.assign_text(grammar_, text_, budget_); !read)
      throw Interruption(read.error()[0].code, read.error()[0].message);
    engine_.begin(input_);
    const Truth truth = engine_.match();
    return truth == Truth::no || found_(input_, truth);
  }

  const Grammar& grammar_;
  const Repertoire& repertoire_;
  const std::function<bool(const Input&, Truth)>& found_;
  Budget& budget_;
  PatternFilter filter_;
  std::vector<PatternNode> pattern_;
  std::string text_;
  Input input_;
  Engine engine_;
  bool used_stand_in_ = false;
};

}  // namespace

bool generate(const Grammar& grammar, const std::shared_ptr<const Compiled>& compiled,
              const Repertoire& repertoire, size_t max_length,
              const std::function<bool(const Input&, Truth)>& found, Budget& budget) {
  const Facts facts = analyse(grammar, true, budget);
  if (!facts.predicates[grammar.start].productive) return false;
  const Bounds lengths = facts.lengths[facts.slot(grammar.start, 0)];
  max_length = repertoire.entries.empty() ? 0 : std::min<size_t>({max_length, lengths.max, max_input_length});
  Generator generator(grammar, compiled, repertoire, found, budget);
  for (size_t length = lengths.min; length <= max_length; ++length) {
    if (!generator.list(length)) break;
  }
  return generator.used_stand_in();
}

}  // namespace rcg::core
