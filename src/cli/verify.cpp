// Each predicate is bound under every alphabet, with several lists of constants, and the library
// checks it on short random inputs. An input draws on a few symbols only, so that ranges are often
// equal, numeric or paired, and so that true facts come up.
#include "verify.hpp"

#include <algorithm>
#include <random>

#include "console.hpp"
#include "json.hpp"
#include "library.hpp"

namespace rcg::cli {
namespace {

using namespace std::string_view_literals;
using Random = std::mt19937_64;
using Words = std::vector<std::string>;

constexpr size_t most_bindings = 12;
constexpr size_t inputs_per_predicate = 900;

constexpr std::string_view palettes[] = {
    "a",    "ab",   "aab",       "abc",          "aA",   "001",  "0012-", "0123456789", "00aF1",
    "ACGU", "GUgt", "ACGTacgtN", "\0\0\0\1\2"sv, "()[]", "a, .", "aé",    "01€𝒳",       "azAZ09_-+/:<>@"};

Words characters_of(std::string_view text) {
  Words characters;
  for (const char byte : text) {
    if (characters.empty() || (static_cast<unsigned char>(byte) & 0xC0) != 0x80) characters.emplace_back();
    characters.back() += byte;
  }
  return characters;
}

std::string random_input(Random& random, const Words& samples, size_t longest, bool has_tokens) {
  const bool from_sample = !samples.empty() && random() % 2 == 0;
  const Words palette = characters_of(from_sample ? samples[random() % samples.size()]
                                                  : palettes[random() % std::size(palettes)]);
  std::string text;
  for (size_t size = palette.empty() ? 0 : random() % (longest + 1); size > 0; --size)
    text += palette[random() % palette.size()] + (has_tokens && random() % 4 != 0 ? " " : "");
  return text;
}

bool is_integer(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string quoted_name(std::string_view name) {
  std::string text = "`";
  for (const char letter : name) text.append(letter == '`' ? 2 : 1, letter);
  return text + '`';
}

/// The arguments of calls of the predicate, as a grammar writes them.
Words argument_lists(std::string_view signature, const Words& given, Random& random) {
  Words integers;
  Words strings;
  for (const std::string& constant : given) {
    if (is_integer(constant)) integers.push_back(constant);
    strings.push_back(json_string(constant));
  }
  if (integers.empty()) integers = {"0", "1", "2", "3", "12", "100", "-1", "-20"};
  if (strings.empty()) strings = {R"("")", R"("a")", R"("ab")", R"("a+b*")", R"("[0-9]+")", R"("^.?a$")"};
  Words lists;
  for (size_t round = 0; round < 8 * most_bindings && lists.size() < std::max(most_bindings, given.size());
       ++round) {
    std::string list;
    size_t constants = 0;
    for (const char kind : signature) {
      const Words& values = kind == 'i' ? integers : strings;
      list += list.empty() ? "(" : ", ";
      // The first constant takes each value in turn.
      list += kind == 'r' ? "_" : values[(constants++ == 0 ? round : random()) % values.size()];
    }
    list += signature.empty() ? "()" : ")";
    if (std::ranges::count(lists, list) == 0) lists.push_back(list);
  }
  return lists;
}

std::string grammar_for(const std::string& alphabet, const std::string& plugin, const std::string& callee) {
  return "alphabet " + alphabet + ". import " + quoted_name(plugin) + " as p. S(_) -> p::" + callee + ".";
}

void print_fault(const LibraryFailure& failure, const std::string& callee, const std::string& alphabet,
                 const std::string& input) {
  print(printable(rcg_error_message(failure.error())) + "\n  call: " + printable(callee) +
        "\n  alphabet: " + alphabet + "\n  input: " + json_string(input) + "\n");
}

}  // namespace

void Verification::declare(Options& options) {
  constexpr auto repeated = Option::Count::any;
  options.push_back({"--verify", "NAME", "Check that this plugin's solvers and facts agree with its tests",
                     [this](const std::string& value) {
                       if (value.empty()) throw std::invalid_argument("expected a plugin's name");
                       plugin_ = value;
                     }});
  options.push_back({"--constant", "VALUE", "For --verify, an integer or string to try; may be repeated",
                     [this](const std::string& value) { constants_.push_back(value); }, repeated});
  options.push_back({"-e", "TEXT", "For --verify, an input with true facts; may be repeated",
                     [this](const std::string& value) { samples_.push_back(value); }, repeated});
  options.push_back({"--seed", "N", "For --verify, picks the random inputs (1)",
                     [this](const std::string& value) { seed_ = parse_count(value, 0, SIZE_MAX); }});
}

const std::string& Verification::plugin() const {
  if (plugin_.empty() && (!constants_.empty() || !samples_.empty()))
    fail("-e and --constant need --verify NAME");
  return plugin_;
}

bool Verification::check(rcg_context* context, const rcg_predicate& predicate) const {
  Random random(seed_);
  const std::string name = printable(plugin_ + "::" + predicate.name);
  const Words lists = argument_lists(predicate.signature, constants_, random);
  const auto arity = static_cast<size_t>(std::ranges::count(std::string_view(predicate.signature), 'r'));
  const size_t longest = arity <= 1 ? 24 : arity == 2 ? 10 : 4;
  const size_t rounds = samples_.size() + inputs_per_predicate / 3 / lists.size() + 1;
  size_t inputs = 0;
  size_t facts = 0;
  std::string refusal;
  for (const std::string alphabet : {"chars", "bytes", "tokens"}) {
    for (const std::string& list : lists) {
      const std::string text = grammar_for(alphabet, plugin_, quoted_name(predicate.name) + list);
      Parser parser;
      try {
        const auto grammar = make<Grammar>(rcg_grammar_load_text, context, nullptr, text.data(), text.size());
        parser = make<Parser>(rcg_parser_new, grammar.get());
      } catch (const LibraryFailure& failure) {
        refusal = rcg_error_message(failure.error());
        continue;
      }
      for (size_t round = 0; round < rounds; ++round, ++inputs) {
        const std::string input = round < samples_.size()
                                      ? samples_[round]
                                      : random_input(random, samples_, longest, alphabet == "tokens");
        size_t met = 0;
        try {
          call(rcg_parser_set_text, parser.get(), input.data(), input.size());
          call(rcg_parser_verify_plugins, parser.get(), random(), &met);
        } catch (const LibraryFailure& failure) {
          if (rcg_error_code(failure.error()) == RCG_ERROR_ENCODING) continue;  // A sample for `bytes`.
          if (rcg_error_code(failure.error()) != RCG_ERROR_PLUGIN) throw;
          print_fault(failure, predicate.name + list, alphabet, input);
          return false;
        }
        facts += met;
      }
    }
  }
  if (inputs == 0) {
    print(name + ": it could not be bound, so try --constant; " + printable(refusal) + "\n");
    return false;
  }
  print(name + ": agrees on " + std::to_string(inputs) + " inputs, with " + std::to_string(facts) +
        " true facts\n");
  if (facts == 0)
    print_diagnostic("rcg: warning: " + name +
                     " was never true, so little was checked; give an input with -e");
  return true;
}

Verdict Verification::run(rcg_context* context, const rcg_plugin& plugin) const {
  // A grammar of the same name would be imported in the plugin's place.
  call(rcg_context_set_file_access, context, RCG_FILES_NONE);
  bool agrees = true;
  for (const rcg_predicate* predicate : std::span(plugin.predicates, plugin.predicate_count))
    agrees = check(context, *predicate) && agrees;
  return agrees ? Verdict::accepted : Verdict::rejected;
}

}  // namespace rcg::cli
