// Derives from the leaves up: each predicate has a stock of tuples of words, and a random clause makes
// a new tuple from those in stock, often the longest. So words grow whatever the grammar's shape.
#include "support/random_inputs.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "support/loading.hpp"

namespace rcg::testing {
using namespace core;
namespace {

using Tuple = std::vector<Word>;

size_t length_of(const Tuple& tuple) {
  size_t length = 0;
  for (const Word& word : tuple) length += word.size();
  return length;
}

class WordDeriver {
 public:
  WordDeriver(const Grammar& grammar, const Spelling& spelling, uint32_t max, Random& random)
      : grammar_(grammar),
        spelling_(spelling),
        max_(max),
        random_(random),
        stocks_(grammar.predicates.size()) {
    Word letters;
    for (uint32_t letter = 0; letter < spelling.letters.size(); ++letter) letters.push_back(letter);
    symbols_ = input_from(grammar, spelling.text_of(letters));
  }

  Word derive(uint32_t min) {
    const Stock& start = stocks_[grammar_.start];
    const size_t wanted = random_.between(min, max_);
    const size_t tries = grammar_.clauses.size() * (10 + 2 * size_t{max_});
    for (size_t k = 0; k < tries && length_of(start.longest) < wanted; ++k) {
      apply(grammar_.clauses[ClauseId{random_.below(grammar_.clauses.size())}]);
    }
    return start.longest.empty() ? Word{} : start.longest[0];
  }

 private:
  struct Stock {
    std::vector<Tuple> tuples;
    Tuple longest;
  };

  void apply(const Clause& clause) {
    values_.assign(clause.variable_count, std::nullopt);
    shared_.clear();
    for (const Call& call : clause.calls) {
      if (call.negated || grammar_.predicates[call.predicate].external) continue;
      const Stock& stock = stocks_[call.predicate];
      if (stock.tuples.empty()) return;
      const bool is_small = random_.percent(50);
      const size_t choices = is_small ? std::min<size_t>(stock.tuples.size(), 8) : stock.tuples.size();
      const Tuple& tuple = random_.percent(clause.calls.size() == 1 ? 85 : 40)
                               ? stock.longest
                               : stock.tuples[random_.below(choices)];
      for (size_t k = 0; k < tuple.size(); ++k) offer(call.arguments[k], tuple[k]);
    }
    for (const Call& call : clause.calls) {
      const External* external = grammar_.predicates[call.predicate].external.get();
      if (external != nullptr && call.arguments.size() == 2) offer_copies(call, external->name == "Reverse");
    }
    Tuple tuple;
    for (const Argument& argument : clause.arguments) tuple.push_back(spell(argument));
    if (length_of(tuple) > max_) return;
    Stock& stock = stocks_[clause.predicate];
    if (length_of(tuple) >= length_of(stock.longest)) stock.longest = tuple;
    stock.tuples.push_back(std::move(tuple));
  }

  /// Gives the word to an argument that is one variable with no value yet.
  void offer(const Argument& argument, const Word& word) {
    if (argument.size() == 1 && argument[0].is_variable() && !values_[argument[0].id])
      values_[argument[0].id] = word;
  }

  /// Most binary plugin predicates hold of a word and its copy.
  void offer_copies(const Call& call, bool reversed) {
    const Argument& first = call.arguments[0];
    const bool is_first_known = first.size() == 1 && first[0].is_variable() && values_[first[0].id];
    Word word = spell(call.arguments[is_first_known ? 0 : 1]);
    if (reversed) std::ranges::reverse(word);
    offer(call.arguments[is_first_known ? 1 : 0], word);
  }

  /// Mostly small, and now and then long enough to cross a machine word.
  uint32_t run_length() { return random_.below(random_.percent(15) ? max_ / 2 + 1 : 3); }

  Word spell(const Argument& argument) {
    Word word;
    for (const Term& term : argument) {
      if (term.is_variable()) {
        std::optional<Word>& value = values_[term.id];
        if (!value) {
          value.emplace(run_length());
          for (uint32_t& letter : *value) letter = random_.below(spelling_.used);
        }
        word.insert(word.end(), value->begin(), value->end());
      } else if (term.kind == Term::Kind::shared) {
        word.push_back(shared_.try_emplace(term.tag, letter_for(term, 0)).first->second);
      } else {
        const uint32_t unit = unit_length(grammar_, term);
        const uint32_t repeats = std::min(term.max, term.min + run_length());
        for (uint32_t k = 0; k < repeats * unit; ++k) word.push_back(letter_for(term, k % unit));
      }
    }
    return word;
  }

  uint32_t letter_for(const Term& term, uint32_t offset) {
    const uint32_t count = symbols_.size();
    uint32_t letter = random_.below(random_.percent(10) ? count : spelling_.used);
    for (uint32_t k = 0; k < count && !unit_admits(grammar_, term, offset, symbols_[letter]); ++k) {
      letter = (letter + 1) % count;
    }
    return letter;
  }

  const Grammar& grammar_;
  const Spelling& spelling_;
  uint32_t max_;
  Random& random_;
  Input symbols_;  ///< Each letter once, in order.
  IdVector<PredicateId, Stock> stocks_;
  std::vector<std::optional<Word>> values_;  ///< Of the current clause's variables.
  std::map<uint16_t, uint32_t> shared_;      ///< Of its `$t`s.
};

}  // namespace

std::vector<Word> all_short_words(uint32_t letters, size_t most) {
  std::vector<Word> words(1);
  for (size_t first = 0; words.size() + (words.size() - first) * letters <= most;) {
    for (const size_t end = words.size(); first < end; ++first) {
      for (uint32_t letter = 0; letter < letters; ++letter) {
        Word longer = words[first];
        longer.push_back(letter);
        words.push_back(std::move(longer));
      }
    }
  }
  return words;
}

Word derived_word(const Grammar& grammar, const Spelling& spelling, uint32_t min, uint32_t max,
                  Random& random) {
  return WordDeriver(grammar, spelling, max, random).derive(min);
}

void mutate(Word& word, const Spelling& spelling, Random& random) {
  uint32_t letter = random.below(random.percent(25) ? spelling.letters.size() : spelling.used);
  const uint32_t kind = word.empty() ? 0 : random.below(4);
  if (kind == 0) {
    word.insert(word.begin() + random.between(0, word.size()), letter);
    return;
  }
  // Faults hide at the two ends.
  const uint32_t end = random.percent(50) ? 0 : size32(word) - 1;
  const auto at = word.begin() + (random.percent(25) ? end : random.below(word.size()));
  if (kind == 1) {
    *at = *at == letter ? (letter + 1) % spelling.used : letter;
    return;
  }
  letter = *at;
  word.erase(at);
  if (kind == 2) word.insert(word.begin() + random.between(0, word.size()), letter);
}

}  // namespace rcg::testing
