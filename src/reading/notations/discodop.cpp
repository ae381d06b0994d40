// The rules of disco-dop: `PARENT CHILD [CHILD] YIELD WEIGHT`, or in bitpar's form `WEIGHT PARENT CHILD…`.
#include "reading/notations/discodop.hpp"

#include <algorithm>

#include "base/support/limits.hpp"
#include "reading/notations/treebank.hpp"

namespace rcg::core {
namespace {

class DiscodopReader : public TreebankReader {
 public:
  using TreebankReader::TreebankReader;

 private:
  using Fields = std::span<const std::string_view>;

  void read_rule(std::string_view line) override {
    if (!is_bitpar_) {
      const Fields first = split(line, true);
      is_bitpar_ = first.size() >= 3 && parse_frequency(first.front()) && !parse_frequency(first.back());
    }
    const Fields fields = split(line, false);
    // No label holds a space, and each `TAG WEIGHT` does.
    const bool is_word = fields.size() > 1 && find_space(fields[1]) != std::string_view::npos &&
                         (!*is_bitpar_ || parse_frequency(split(line, true).back()));
    is_word ? read_word(line) : *is_bitpar_ ? bitpar_rule(split(line, true)) : rule(fields);
  }

  void add(Fields key, Fields labels, Clause clause) {
    clause.predicate = label(labels[0], clause.arguments.size(), place_of(labels[0]));
    for (size_t k = 0; k < clause.calls.size(); ++k) {
      Call& call = clause.calls[k];
      call.place = place_of(labels[k + 1]);
      call.predicate = label(labels[k + 1], call.arguments.size(), call.place);
    }
    key_.clear();
    for (const std::string_view field : key) key_.append(field).push_back('\t');
    add_rule(key_, std::move(clause));
  }

  void rule(Fields fields) {
    if (fields.size() != 4 && fields.size() != 5) {
      return fail(
          fields[0],
          "expected a parent, one or two children, a yield function and a weight, with tabs between them");
    }
    const std::optional<double> weight = frequency(fields.back());
    Clause clause{.weight = weight.value_or(0), .place = place_of(fields[0])};
    clause.calls.resize(fields.size() - 3);
    if (read_yield(fields[fields.size() - 2], clause) && weight)
      add(fields.first(fields.size() - 1), fields, std::move(clause));
  }

  void bitpar_rule(Fields fields) {
    if (fields.size() < 3)
      return fail(fields[0], "expected a weight, a parent and its children, as bitpar has them");
    const std::optional<double> weight = frequency(fields[0]);
    if (!weight) return;
    Clause clause{.weight = *weight, .place = place_of(fields[0])};
    clause.arguments.emplace_back();
    clause.calls.resize(fields.size() - 2);
    for (Call& call : clause.calls) {
      clause.arguments[0].push_back(Term::variable(clause.variable_count++));
      call.arguments.emplace_back(1, clause.arguments[0].back());
    }
    add(fields.subspan(1), fields.subspan(1), std::move(clause));
  }

  bool read_yield(std::string_view yield, Clause& clause) {
    if (yield.size() > size_t{4} * max_arity) {
      builder_.error(place_of(yield), ErrorCode::limit,
                     concat("this yield function is too long: the limit on arity is ", max_arity));
      return false;
    }
    clause.arguments.emplace_back();
    for (size_t at = 0; at < yield.size(); ++at) {
      const auto child = static_cast<size_t>(yield[at] - '0');
      if (yield[at] == ',' && !clause.arguments.back().empty() && at + 1 < yield.size()) {
        clause.arguments.emplace_back();
      } else if (child < clause.calls.size()) {
        clause.arguments.back().push_back(Term::variable(clause.variable_count++));
        clause.calls[child].arguments.emplace_back(1, clause.arguments.back().back());
      } else {
        fail(yield.substr(at), concat("expected ", clause.calls.size() == 1 ? "`0`" : "`0` or `1`",
                                      " here, in a yield function such as `0,10`"));
        return false;
      }
    }
    if (std::ranges::none_of(clause.calls, [](const Call& call) { return call.arguments.empty(); }))
      return true;
    fail(yield, "this yield function leaves out a child; it needs both a `0` and a `1`");
    return false;
  }

  std::optional<bool> is_bitpar_;  ///< The first line tells.
  std::string key_;
};

}  // namespace

void read_discodop(GrammarBuilder& builder, Module& module) { DiscodopReader(builder, module).read(); }

}  // namespace rcg::core
