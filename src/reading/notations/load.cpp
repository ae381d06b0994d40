#include "reading/notations/load.hpp"

#include <algorithm>
#include <array>

#include "base/common/remedies.hpp"
#include "base/support/file.hpp"
#include "base/support/gzip.hpp"
#include "base/support/limits.hpp"
#include "base/support/unicode.hpp"
#include "reading/notations/abnf.hpp"
#include "reading/notations/discodop.hpp"
#include "reading/notations/formalisms.hpp"
#include "reading/notations/nltk.hpp"
#include "reading/syntax/lint.hpp"
#include "reading/syntax/module_finder.hpp"
#include "reading/syntax/reader.hpp"
#include "reading/syntax/tokens.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

struct Format {
  std::string_view name;
  std::array<std::string_view, 2> extensions;
  Reading reading;

  bool has_extension(std::string_view extension) const {
    return !extension.empty() && std::ranges::count(extensions, extension) > 0;
  }
};

/// The first is the default.
constexpr Format formats[] = {
    {"rcg", {"rcg"}, {read_rcg}},
    {"nltk", {"cfg", "pcfg"}, {read_nltk}},
    {"discodop", {"rules"}, {read_discodop}},
    {"rustomata", {"mcfg", "pmcfg"}, {read_rustomata}},
    {"tag", {"tag"}, {read_tag}},
    {"lig", {"lig"}, {read_lig}},
    {"hg", {"hg"}, {read_head_grammar}},
    {"coupled", {"ccfg"}, {read_coupled}},
    {"lmg", {"lmg"}, {read_rcg, check_lmg}},
    {"syntax", {"syntax"}, {read_syntax}},
    {"abnf", {"abnf"}, {read_abnf, check_abnf}},
    {"tulipa", {"tulipa"}, {read_tulipa, check_tulipa}},
    {"rparse", {"rparse"}, {read_rparse}},
    {"syntax-chars", {}, {read_syntax_chars}},
};

/// An extension serves as a format's name too.
Result<Reading> choose_reading(std::string_view format, std::string_view file_name) {
  const std::string key = format.empty() ? extension_of(without_gz(file_name)) : ascii_lower_case(format);
  std::string known;
  for (const Format& each : formats) {
    if (each.has_extension(key) || (!format.empty() && each.name == key)) return each.reading;
    known += concat(known.empty() ? "" : ", ", each.name);
  }
  if (format.empty()) return formats[0].reading;
  return failure(ErrorCode::argument,
                 concat("unknown grammar format ", quote(format), "; use one of ", known));
}

void choose_start(GrammarBuilder& builder, const Module& main, const std::string& wanted,
                  bool allows_templates_alone) {
  Grammar& grammar = builder.grammar();
  grammar.start = wanted.empty() ? main.start : find_predicate(grammar, wanted).value_or(none<PredicateId>);
  if (grammar.start != none<PredicateId>) {
    const Predicate& start = grammar.predicates[grammar.start];
    if (start.arity == 1) return;
    builder.error(
        wanted.empty() ? main.start_place : start.place, ErrorCode::grammar,
        concat("the start predicate ", quote(start.name), " has ", count_of(start.arity, "argument"),
               ", and must have one; choose another with `start NAME.` or ", common::remedy::start.for_host));
  } else if (main.start == none<PredicateId> && main.has_templates && allows_templates_alone) {
    grammar.start = builder.add_predicate({.name = "Nothing", .hidden = true});
  } else if (main.start == none<PredicateId>) {
    builder.error({main.source, 0}, ErrorCode::grammar,
                  "the grammar has no rule to start from; write at least one that is no template");
  } else {
    Suggestion suggestion(wanted, builder.budget());
    suggestion.consider_all(grammar.visible_names);
    builder.error(
        {}, ErrorCode::grammar,
        concat("the grammar has no predicate ", quote(wanted), " to start from", suggestion.advice()));
  }
}

/// Gives the grammar the names and the start of its main file.
void finish(GrammarBuilder& builder, Module& main, const LoadOptions& options) {
  Grammar& grammar = builder.grammar();
  grammar.visible_names = std::move(main.names);
  grammar.visible_predicates = main.predicates;
  for (const auto& [name, predicate] : main.borrowed) make_visible(grammar, name, predicate);
  choose_start(builder, main, options.start, options.allows_templates_alone);
  if (grammar.tagged && grammar.alphabet != Alphabet::tokens) {
    builder.error({}, ErrorCode::argument, "only a grammar with `alphabet tokens` takes tagged input");
  }
  if (builder.failed()) return;
  if (main.expects_all_used && main.start != none<PredicateId> && options.start.empty())
    warn_of_unreachable(builder, main);
  warn_of_duplicates(builder);
  if (main.skip != none<PredicateId>) skip_at_start(builder, main.skip);
}

Result<LoadedGrammar> load(std::string_view name, std::string bytes, bool is_file, const LoadOptions& options,
                           PluginRegistry& plugins, Budget& budget) {
  const Result<Reading> reading = choose_reading(options.format, name);
  if (!reading) return tl::unexpected(reading.error());
  const Result<Encoding> encoding = parse_encoding(options.encoding);
  if (!encoding) return tl::unexpected(encoding.error());

  ModuleFinder finder(options.imports, [](std::string_view path) { return *choose_reading("", path); });
  GrammarBuilder builder(*encoding, plugins, finder, budget);
  if (const std::optional<SourceId> source = builder.add_source(std::string(name), std::move(bytes))) {
    Module main{.source = *source, .is_file = is_file};
    builder.grammar().tagged = options.tagged;
    reading->read(builder, main);
    if (builder.failed() && (reading->read != read_rcg || extension_of(without_gz(name)) != "rcg")) {
      if (auto hint = suspect_unread_notation(builder.grammar().sources, *source))
        return failure(std::move(*hint));
    }
    if (reading->check != nullptr) {
      if (!builder.failed()) reading->check(builder, main);
    } else if (builder.failed() && reading->read == read_rcg) {
      if (auto hint = suspect_other_notation(builder.grammar().sources, *source))
        return failure(std::move(*hint));
    }
    if (!builder.failed()) finish(builder, main, options);
  }
  if (builder.failed()) return tl::unexpected(builder.take_diagnostics());
  return LoadedGrammar{std::move(builder.grammar()), builder.take_diagnostics()};
}

}  // namespace

Result<LoadedGrammar> load_file(const std::string& path, const LoadOptions& options, PluginRegistry& plugins,
                                Budget& budget) {
  Result<std::string> bytes = read_unpacked_file(path, max_grammar_bytes, budget);
  if (!bytes) return tl::unexpected(std::move(bytes.error()));
  return load(path, std::move(*bytes), true, options, plugins, budget);
}

Result<LoadedGrammar> load_library(std::string_view name, const LoadOptions& options, PluginRegistry& plugins,
                                   Budget& budget) {
  ModuleFinder finder(options.imports, [](std::string_view path) { return *choose_reading("", path); });
  const Result<std::optional<Location>> found =
      name.find("::") != name.npos ? finder.find_in_folder(name) : finder.find_name(std::string(name));
  if (!found) return tl::unexpected(found.error());
  if (!*found) return failure(ErrorCode::io, finder.explain_missing(name, budget));
  Result<std::string> bytes = finder.read(**found, budget);
  if (!bytes) return tl::unexpected(std::move(bytes.error()));
  return load((*found)->path, std::move(*bytes), (*found)->is_file, options, plugins, budget);
}

Result<LoadedGrammar> load_text(std::string_view name, std::string_view text, const LoadOptions& options,
                                PluginRegistry& plugins, Budget& budget) {
  if (text.size() > max_grammar_bytes) {
    return failure(ErrorCode::limit,
                   concat("the grammar is larger than the limit of ", max_grammar_bytes, " bytes"));
  }
  return load(name, std::string(text), false, options, plugins, budget);
}

}  // namespace rcg::core
