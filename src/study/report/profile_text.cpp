// A profile as a table for a person, and as one JSON object.
#include <cmath>

#include "compiling/plan/compiled.hpp"
#include "results/render/formats.hpp"
#include "study/report/profile_report.hpp"

namespace rcg::core {
namespace {

using RuleCost = std::pair<PredicateId, Profile::Cost>;

struct Growth {
  double exponent;
  PredicateId rule;  ///< That whose steps rose the most.
};

struct FallbackWords {
  std::string_view key;
  std::string_view cause;
};

FallbackWords words_for(Fallback::Reason reason) {
  switch (reason) {
    case Fallback::Reason::steps: return {"steps", "the descent spent its steps"};
    case Fallback::Reason::memory: return {"memory", "the descent spent the memory"};
    case Fallback::Reason::ambiguity: return {"ambiguity", "there are several trees"};
    case Fallback::Reason::cycle: return {"cycle", "a rule calls itself with nothing read"};
    case Fallback::Reason::undefined: return {"undefined", "a negation depends on itself"};
    case Fallback::Reason::backward: break;
  }
  return {"backward", "a repeat or a token has no known start"};
}

std::vector<RuleCost> costliest_first(const ProfileReport& report) {
  const auto by_rule = report.profile.by_rule(*report.compiled->grammar);
  std::vector<RuleCost> rules(by_rule.begin(), by_rule.end());
  std::ranges::stable_sort(rules, std::greater(), [](const RuleCost& rule) { return rule.second.steps; });
  return rules;
}

std::optional<Growth> growth_of(const ProfileReport& report) {
  const auto ratio = [](uint64_t more, uint64_t less) {
    return std::log(static_cast<double>(more) / static_cast<double>(less));
  };
  const uint64_t few = report.shorter.profile.total().steps;
  const uint64_t many = report.longer.profile.total().steps;
  // A part that cost hardly more than a shorter one was refused before it was read.
  if (few == 0 || many < 2 * few) return std::nullopt;
  auto before = report.shorter.profile.by_rule(*report.compiled->grammar);
  const auto after = report.longer.profile.by_rule(*report.compiled->grammar);
  const auto rise = [&](const auto& rule) {
    return rule.second.steps - std::min(rule.second.steps, before[rule.first].steps);
  };
  return Growth{std::round(10 * ratio(many, few) / ratio(report.longer.symbols, report.shorter.symbols)) / 10,
                std::ranges::max_element(after, {}, rise)->first};
}

std::string with_commas(uint64_t count) {
  std::string digits = std::to_string(count);
  for (size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

std::string counted(uint64_t count, std::string_view noun) {
  return concat(with_commas(count), ' ', noun, count == 1 ? "" : "s");
}

std::string as_memory(uint64_t bytes) {
  return bytes < 10'000       ? concat(bytes, " B")
         : bytes < 10'000'000 ? concat(bytes / 1000, " kB")
                              : with_commas(bytes / 1'000'000) + " MB";
}

std::string in_column(std::string text, size_t width) {
  return text.insert(0, width - std::min(width - 1, text.size()), ' ');
}

void write_rule_keys(const Grammar& grammar, PredicateId id, Sink& sink) {
  const Predicate& rule = grammar.predicates[id];
  const bool has_place = rule.place.source != none<SourceId>;
  sink.write(R"("rule":)");
  write_json_string(rule.name, sink);
  sink.write(R"(,"file":)");
  write_json_string(has_place ? grammar.sources.name(rule.place.source) : "", sink);
  sink.write(R"(,"line":)", has_place ? grammar.sources.line(rule.place) : 0);
}

}  // namespace

void write_profile_text(const ProfileReport& report, Sink& sink) {
  constexpr size_t most_shown = 20;
  const Grammar& grammar = *report.compiled->grammar;
  const Profile::Cost total = report.profile.total();
  sink.write(name_of(report.question), " of ", counted(report.inputs, "input"), " (",
             with_commas(report.accepted), " accepted",
             report.unfinished > 0 ? concat(", ", with_commas(report.unfinished), " stopped by a limit") : "",
             "), ", counted(report.symbols, "symbol"), ": ", counted(total.steps, "step"), '\n');
  if (const std::optional<Growth> growth = growth_of(report)) {
    constexpr double steeper_than_linear = 1.4;
    sink.write(
        "growth: about n^", growth->exponent,
        growth->exponent >= steeper_than_linear ? ", mostly in " + rule_and_place(grammar, growth->rule) : "",
        '\n');
  } else {
    sink.write("growth: not known, since the inputs are short, or their first parts are refused unread\n");
  }
  for (const auto& [fallback, count] : report.fallbacks) {
    const auto [reason, predicate] = fallback;
    sink.write("fallback: ", counted(count, "input"), " went to the machine, since ", words_for(reason).cause,
               predicate != none<PredicateId>
                   ? ", in " + rule_and_place(grammar, written_rule(grammar, predicate))
                   : "",
               '\n');
  }
  if (report.fallbacks.empty()) sink.write("fallback: none\n");
  sink.write("\n        steps  share    memory        calls        again  by       rule\n");
  const std::vector<RuleCost> rules = costliest_first(report);
  for (const auto& [id, cost] : std::span(rules).first(std::min(most_shown, rules.size()))) {
    const char* evaluator = cost.machine_steps == 0            ? "descent"
                            : cost.machine_steps == cost.steps ? "machine"
                                                               : "both   ";
    sink.write(in_column(with_commas(cost.steps), 13),
               in_column(concat(100 * cost.steps / std::max<uint64_t>(total.steps, 1), '%'), 7),
               in_column(as_memory(cost.bytes), 10), in_column(with_commas(cost.calls), 13),
               in_column(with_commas(cost.repeats), 13), "  ", evaluator, "  ", rule_and_place(grammar, id),
               '\n');
  }
  if (rules.size() > most_shown) sink.write("and ", counted(rules.size() - most_shown, "cheaper rule"), '\n');
}

void write_profile_json(const ProfileReport& report, Sink& sink) {
  const Grammar& grammar = *report.compiled->grammar;
  sink.write(R"({"question":")", name_of(report.question), R"(","inputs":)", report.inputs, R"(,"accepted":)",
             report.accepted, R"(,"unfinished":)", report.unfinished, R"(,"symbols":)", report.symbols,
             R"(,"steps":)", report.profile.total().steps, R"(,"growth":)");
  if (const std::optional<Growth> growth = growth_of(report)) {
    sink.write(R"({"exponent":)", growth->exponent, ',');
    write_rule_keys(grammar, growth->rule, sink);
    sink.write('}');
  } else {
    sink.write("null");
  }
  sink.write(R"(,"fallbacks":[)");
  const char* separator = "";
  for (const auto& [fallback, count] : report.fallbacks) {
    const auto [reason, predicate] = fallback;
    sink.write(std::exchange(separator, ","), R"({"reason":")", words_for(reason).key, R"(","inputs":)",
               count, ',');
    write_rule_keys(grammar,
                    predicate != none<PredicateId> ? written_rule(grammar, predicate) : grammar.start, sink);
    sink.write('}');
  }
  sink.write(R"(],"rules":[)");
  separator = "";
  for (const auto& [id, cost] : costliest_first(report)) {
    sink.write(std::exchange(separator, ","), '{');
    write_rule_keys(grammar, id, sink);
    sink.write(R"(,"steps":)", cost.steps, R"(,"machine_steps":)", cost.machine_steps, R"(,"bytes":)",
               cost.bytes, R"(,"calls":)", cost.calls, R"(,"again":)", cost.repeats, '}');
  }
  sink.write("]}\n");
}

}  // namespace rcg::core
