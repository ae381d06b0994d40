// The treebank RCGs of rparse and treetools: `C:3 S1([0][1][2]) --> VP2([0],[2]) NN1([1])`. A number in
// brackets is a variable, and a label ends with its fan-out, which the tags of the lexicon lack.
#include "reading/notations/cursor.hpp"
#include "reading/notations/formalisms.hpp"
#include "reading/notations/treebank.hpp"

namespace rcg::core {
namespace {

class RparseReader : public TreebankReader {
 public:
  using TreebankReader::TreebankReader;

 private:
  void read_rule(std::string_view line) override {
    if (line.starts_with('#') && line.find("-->") == line.npos) return;
    if (line.find("([") == line.npos && line.find('\t') != line.npos) return read_word(line);
    std::span<const std::string_view> fields = split(line, true);
    Clause clause{.place = place_of(line)};
    if (fields[0].find("([") == line.npos) {
      const std::optional<double> weight = frequency(fields[0].substr(fields[0].starts_with("C:") ? 2 : 0));
      if (!weight) return;
      clause.weight = *weight;
      fields = fields.subspan(1);
    }
    if (fields.size() < 3 || fields[1] != "-->")
      return fail(line, "expected a rule such as `C:3 S1([0][1]) --> NP1([0]) VP1([1])`");
    variables_.clear();
    Call head;
    if (!read_call(fields[0], clause, head)) return;
    clause.predicate = head.predicate;
    clause.arguments = std::move(head.arguments);
    std::string key(fields[0]);
    for (const std::string_view field : fields.subspan(2)) {
      key.append(1, ' ').append(field);
      if (field != "[Eps]" && !read_call(field, clause, clause.calls.emplace_back())) return;
    }
    add_rule(key, std::move(clause));
  }

  bool read_call(std::string_view field, Clause& clause, Call& call) {
    const size_t open = field.find("([", 1);
    if (open == field.npos || !field.ends_with("])")) {
      fail(field, "expected a label and its arguments, as in `VP2([0],[2])`");
      return false;
    }
    call.arguments.emplace_back();
    for (std::string_view rest = field.substr(open + 1); rest != ")";) {
      if (rest.starts_with(",[")) {
        call.arguments.emplace_back();
        rest.remove_prefix(1);
      }
      const size_t close = rest.find(']', 2);
      if (!rest.starts_with('[') || close == rest.npos) {
        fail(rest, "expected a variable such as `[0]`");
        return false;
      }
      call.arguments.back().push_back(term(rest.substr(1, close - 1), clause));
      rest.remove_prefix(close + 1);
    }
    call.place = place_of(field);
    call.predicate =
        label(name_of(field.substr(0, open), call.arguments.size()), call.arguments.size(), call.place);
    return true;
  }

  Term term(std::string_view text, Clause& clause) {
    if (text.find_first_not_of("0123456789") == text.npos) return variable_named(clause, variables_, text);
    has_words_ = true;
    return Term::symbol(builder_.token(text));
  }

  /// As disco-dop spells it, so that the treebank formats drop the fan-out.
  static std::string name_of(std::string_view label, size_t fan_out) {
    const std::string digits = concat(fan_out);
    if (label.size() > digits.size() && label.ends_with(digits)) label.remove_suffix(digits.size());
    return fan_out > 1 ? concat(label, '_', digits) : std::string(label);
  }

  NameTable variables_;
};

}  // namespace

void read_rparse(GrammarBuilder& builder, Module& module) { RparseReader(builder, module).read(); }

}  // namespace rcg::core
