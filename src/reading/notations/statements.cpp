#include "reading/notations/statements.hpp"

#include "reading/syntax/lint.hpp"
#include "reading/syntax/literal.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {

void Statements::read_all(const std::function<void()>& read_rule) {
  while (!at(Kind::end) && !builder_.gave_up()) {
    try {
      if (!read_declaration()) {
        builder_.settle_alphabet();
        read_rule();
      }
      expect(Kind::dot, "`.`");
    } catch (const BadStatement&) {
      skip_statement();
    }
  }
}

bool Statements::read_declaration() {
  if (peek().kind != Kind::name) return false;
  const Place place = here();
  if (accept_text("start")) {
    if (std::exchange(has_declared_start_, true))
      fail(place.offset, "the grammar already has a `start`; remove one");
    start_ = name("a nonterminal");
    return true;
  }
  if (spelling() == "import" || spelling() == "export")
    fail(offset(), concat("only a .rcg file has ", quote(spelling()), "; import this file into one"));
  if (!accept_text("alphabet")) return false;
  for (const Alphabet alphabet : {Alphabet::chars, Alphabet::bytes, Alphabet::tokens}) {
    if (!accept_text(alphabet_name(alphabet))) continue;
    if (start_ && !has_declared_start_ && alphabet != builder_.grammar().alphabet)
      fail(place.offset, "`alphabet` must come before the first rule");
    builder_.set_alphabet(alphabet, place);
    return true;
  }
  unexpected("`chars`, `bytes` or `tokens`");
}

Name Statements::name(std::string_view wanted) {
  const Place place = here();
  return {name_in(expect(Kind::name, wanted).in(builder_.text(module_.source))), place};
}

bool Statements::accept_text(std::string_view text) {
  if (spelling() != text) return false;
  take();
  return true;
}

bool Statements::accept_string(lcfrs::Component& parts) {
  if (!at(Kind::string)) return accept(Kind::epsilon);
  const Place place = here();
  for (const Symbol symbol : symbols_of(builder_, read_string(builder_, module_.source, take()), place)) {
    builder_.charge(sizeof(lcfrs::Part));
    parts.push_back(lcfrs::Part::of(Term::symbol(symbol)));
  }
  return true;
}

double Statements::weight() {
  if (!accept(Kind::at)) return 1;
  const uint32_t start = offset();
  const std::optional<double> value = parse_weight(take_number());
  if (!value)
    fail(start, "expected a weight that fits a 64-bit float and is not negative, such as 0.5 or 1e-3");
  return *value;
}

void Statements::propose_start(const Name& name) {
  if (!start_) start_ = name;
}

void Statements::finish() {
  if (builder_.failed() || !start_) return;
  module_.start = module_.find(start_->text);
  module_.start_place = start_->place;
  if (module_.start == none<PredicateId> || builder_.grammar().predicates[module_.start].clauses.empty()) {
    builder_.error(start_->place, ErrorCode::grammar,
                   concat("nothing derives from the start symbol ", quote(start_->text),
                          "; check its spelling and its rules"));
  }
  warn_of_undefined(builder_, module_);
}

}  // namespace rcg::core
