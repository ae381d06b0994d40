// librcg for C++17 and later: owning classes over rcg.h, whose comments give the meaning of each call and
// the rules for threads. It is all inline, so no C++ type crosses into the library.
//
//   rcg::Parser parser(rcg::Context().load_file("copy.rcg"));
//   std::cout << parser.set_text("abcab").first_tree().to_string();
//
// A failure throws rcg::Error. Objects can be destroyed in any order, but a Node, a range or a
// std::string_view lives only as long as the object that gave it.
#ifndef RCG_RCG_HPP
#define RCG_RCG_HPP

#include <functional>

#include "detail/results.hpp"

namespace rcg {

inline std::string_view version() { return rcg_version(); }

class Cancellation : public detail::Handle<rcg_cancellation, rcg_cancellation_delete> {
 public:
  Cancellation() : Handle(detail::ask<rcg_cancellation*>(rcg_cancellation_new)) {}
  void request() const noexcept { rcg_cancellation_request(get()); }
  void reset() const noexcept { rcg_cancellation_reset(get()); }
};

class Grammar : public detail::Handle<rcg_grammar, rcg_grammar_delete> {
 public:
  using Handle::Handle;

  std::vector<Diagnostic> warnings() const { return detail::diagnostics(rcg_grammar_warnings(get())); }
  rcg_alphabet alphabet() const { return rcg_grammar_alphabet(get()); }
  bool reads_whole_files() const { return rcg_grammar_reads_whole_files(get()) != 0; }
  bool reads_carriage_returns() const { return rcg_grammar_reads_carriage_returns(get()) != 0; }
  bool names_symbol(uint32_t symbol) const { return rcg_grammar_names_symbol(get(), symbol) != 0; }

  size_t predicate_count() const { return rcg_grammar_predicate_count(get()); }
  size_t start() const { return rcg_grammar_start(get()); }
  size_t find_predicate(const std::string& name) const {
    return detail::ask<size_t>(rcg_grammar_find_predicate, get(), name.c_str());
  }
  std::string_view predicate_name(size_t predicate) const {
    return detail::view(rcg_grammar_predicate_name(get(), predicate));
  }
  size_t predicate_arity(size_t predicate) const { return rcg_grammar_predicate_arity(get(), predicate); }

  size_t clause_count() const { return rcg_grammar_clause_count(get()); }
  std::string_view clause_file(size_t clause) const { return rcg_grammar_clause_file(get(), clause); }
  size_t clause_line(size_t clause) const { return rcg_grammar_clause_line(get(), clause); }
  double clause_weight(size_t clause) const { return rcg_grammar_clause_weight(get(), clause); }

  /// `sink` takes each piece as a std::string_view.
  template <class Sink>
  void describe(const std::string& format, Sink&& sink) const {
    detail::write(sink, rcg_grammar_describe, get(), format.c_str());
  }
  template <class Sink>
  void write(const std::string& format, Sink&& sink) const {
    detail::write(sink, rcg_grammar_write, get(), format.c_str());
  }
  Grammar transform(const std::string& form) const {
    return Grammar(detail::ask<rcg_grammar*>(rcg_grammar_transform, get(), form.c_str()));
  }
};

class PluginList : public detail::Handle<rcg_plugin_list, rcg_plugin_list_delete> {
 public:
  using Handle::Handle;

  detail::Items<const rcg_plugin*, rcg_plugin_list> plugins() const {
    return {get(), rcg_plugin_list_count(get()), rcg_plugin_list_get};
  }
  std::string_view path(size_t index) const { return rcg_plugin_list_path(get(), index); }
  std::vector<Diagnostic> errors() const { return detail::diagnostics(rcg_plugin_list_errors(get())); }
};

/// A predicate of the host. For constants and solvers, fill in an rcg_plugin instead.
struct Predicate {
  std::string name;
  size_t arity;
  /// Takes the text of each range. Several threads may call it at once. What it throws becomes an Error.
  std::function<bool(const std::vector<std::string_view>&)> test;
};

class Context : public detail::Handle<rcg_context, rcg_context_delete> {
 public:
  /// Gives the text of a module, or nothing to let the search go on. What it throws refuses the import.
  using Resolver = std::function<std::optional<std::string>(std::string_view path)>;

  Context() : Handle(detail::ask<rcg_context*>(rcg_context_new)) {}

  Context& add_grammar_dir(const std::string& path) { return set(rcg_context_add_grammar_dir, path.c_str()); }
  Context& add_plugin_dir(const std::string& path) { return set(rcg_context_add_plugin_dir, path.c_str()); }
  /// An empty path is none.
  Context& set_installed_dirs(const std::string& grammars, const std::string& plugins) {
    return set(rcg_context_set_installed_dirs, grammars.c_str(), plugins.c_str());
  }
  Context& add_module(const std::string& path, std::string_view text) {
    return set(rcg_context_add_module, path.c_str(), text.data(), text.size());
  }
  Context& set_file_access(rcg_file_access access) { return set(rcg_context_set_file_access, access); }
  Context& set_resolver(Resolver resolver) {
    auto owned = resolver ? std::make_unique<Resolver>(std::move(resolver)) : nullptr;
    set(rcg_context_set_resolver, owned ? resolve : nullptr, owned.get());
    resolver_ = std::move(owned);
    return *this;
  }

  Context& add_plugin(const rcg_plugin& plugin) { return set(rcg_context_add_plugin, &plugin); }
  Context& add_plugin(const std::string& name, std::vector<Predicate> predicates) {
    auto owned = std::make_unique<std::vector<Predicate>>(std::move(predicates));
    std::vector<std::string> signatures(owned->size());
    std::vector<rcg_predicate> descriptors(owned->size());
    std::vector<const rcg_predicate*> pointers;
    for (size_t k = 0; k < owned->size(); ++k) {
      Predicate& each = (*owned)[k];
      descriptors[k] = {sizeof(rcg_predicate),
                        each.name.c_str(),
                        signatures[k].assign(each.arity, 'r').c_str(),
                        nullptr,
                        &each,
                        test,
                        nullptr,
                        nullptr,
                        nullptr,
                        nullptr};
      pointers.push_back(&descriptors[k]);
    }
    add_plugin({RCG_PLUGIN_ABI, sizeof(rcg_plugin), name.c_str(), nullptr, pointers.data(), pointers.size(),
                owned.get(), [](void* data) { delete static_cast<std::vector<Predicate>*>(data); }});
    [[maybe_unused]] const auto* now_the_librarys = owned.release();
    return *this;
  }
  PluginList plugins() { return PluginList(detail::ask<rcg_plugin_list*>(rcg_plugin_list_new, get())); }

  /// An empty string restores the default.
  Context& set_format(const std::string& format) { return set(rcg_context_set_format, format.c_str()); }
  Context& set_encoding(const std::string& encoding) {
    return set(rcg_context_set_encoding, encoding.c_str());
  }
  Context& set_start(const std::string& predicate) { return set(rcg_context_set_start, predicate.c_str()); }
  Context& set_tagged(bool tagged) { return set(rcg_context_set_tagged, tagged ? 1 : 0); }
  Context& allow_templates_alone(bool allowed) {
    return set(rcg_context_allow_templates_alone, allowed ? 1 : 0);
  }
  Context& set_memory_limit(size_t bytes) { return set(rcg_context_set_memory_limit, bytes); }
  Context& set_time_limit(double seconds) { return set(rcg_context_set_time_limit, seconds); }
  Context& set_cancellation(const Cancellation* flag) {
    return set(rcg_context_set_cancellation, flag != nullptr ? flag->get() : nullptr);
  }

  Grammar load_file(const std::string& path) {
    return Grammar(detail::ask<rcg_grammar*>(rcg_grammar_load_file, get(), path.c_str()));
  }
  /// As "formats::zip".
  Grammar load_library(const std::string& name) {
    return Grammar(detail::ask<rcg_grammar*>(rcg_grammar_load_library, get(), name.c_str()));
  }
  template <class Sink>
  void list_grammars(Sink&& sink) {
    detail::write(sink, rcg_context_list_grammars, get());
  }
  Grammar load_text(std::string_view text, const std::string& name = "<grammar>") {
    return Grammar(
        detail::ask<rcg_grammar*>(rcg_grammar_load_text, get(), name.c_str(), text.data(), text.size()));
  }

 private:
  template <class Function, class... Arguments>
  Context& set(Function function, Arguments... arguments) {
    detail::call(function, get(), arguments...);
    return *this;
  }

  static void resolve(void* data, const char* path, rcg_import* request) noexcept {
    try {
      if (const auto text = (*static_cast<Resolver*>(data))(path))
        rcg_import_supply(request, text->data(), text->size());
    } catch (const std::exception& exception) {
      rcg_import_refuse(request, exception.what());
    } catch (...) {
      rcg_import_refuse(request, nullptr);
    }
  }

  static rcg_outcome test(rcg_call* call, const rcg_range* ranges) noexcept {
    try {
      const auto& predicate = *static_cast<const Predicate*>(call->data);
      std::vector<std::string_view> texts(predicate.arity);
      for (size_t k = 0; k < texts.size(); ++k) texts[k] = detail::view(call->text(call, ranges[k]));
      return predicate.test(texts) ? RCG_TRUE : RCG_FALSE;
    } catch (const std::exception& exception) {
      return call->fail(call, exception.what());
    } catch (...) {
      return call->fail(call, "it threw an exception");
    }
  }

  std::unique_ptr<Resolver> resolver_;
};

class Lattice : public detail::Handle<rcg_lattice, rcg_lattice_delete> {
 public:
  Lattice() : Handle(detail::ask<rcg_lattice*>(rcg_lattice_new)) {}

  Lattice& set_start(size_t state) { return detail::call(rcg_lattice_set_start, get(), state), *this; }
  Lattice& add_arc(size_t from, size_t to, std::string_view word, double score = 0) {
    return detail::call(rcg_lattice_add_arc, get(), from, to, word.data(), word.size(), score), *this;
  }
  Lattice& add_final(size_t state, double score = 0) {
    return detail::call(rcg_lattice_add_final, get(), state, score), *this;
  }
};

/// Valid while it is being reported.
struct Found {
  Answer answer;
  Range range;
  Range byte_range;
  std::string_view text;
};

class Parser : public detail::Handle<rcg_parser, rcg_parser_delete> {
 public:
  explicit Parser(const Grammar& grammar) : Handle(detail::ask<rcg_parser*>(rcg_parser_new, grammar.get())) {}

  Parser& set_memory_limit(size_t bytes) { return set(rcg_parser_set_memory_limit, bytes); }
  Parser& set_time_limit(double seconds) { return set(rcg_parser_set_time_limit, seconds); }
  Parser& set_cancellation(const Cancellation* flag) {
    return set(rcg_parser_set_cancellation, flag != nullptr ? flag->get() : nullptr);
  }

  Parser& set_text(std::string_view text) { return set(rcg_parser_set_text, text.data(), text.size()); }
  /// With no copy: the text must outlive the questions about it, and their results.
  Parser& lend_text(std::string_view text) { return set(rcg_parser_lend_text, text.data(), text.size()); }
  Parser& set_bytes(const void* bytes, size_t length) { return set(rcg_parser_set_bytes, bytes, length); }
  Parser& set_tokens(const std::vector<std::string_view>& tokens) {
    std::vector<rcg_string> strings;
    strings.reserve(tokens.size());
    for (const std::string_view token : tokens) strings.push_back({token.data(), token.size()});
    return set(rcg_parser_set_tokens, strings.data(), strings.size());
  }
  Parser& set_lattice(const Lattice& lattice) { return set(rcg_parser_set_lattice, lattice.get()); }
  Parser& set_lattice_text(const std::string& format, std::string_view text,
                           const std::string& name = "<lattice>") {
    return set(rcg_parser_set_lattice_text, format.c_str(), name.c_str(), text.data(), text.size());
  }
  size_t input_length() const { return rcg_parser_input_length(get()); }

  Answer match() { return static_cast<Answer>(detail::ask<rcg_answer>(rcg_parser_match, get())); }
  /// Sets the input, and is true only of Answer::yes.
  bool accepts(std::string_view text) { return set_text(text).match() == Answer::yes; }
  Answer query(size_t predicate, const std::vector<Range>& ranges) {
    return static_cast<Answer>(
        detail::ask<rcg_answer>(rcg_parser_query, get(), predicate, ranges.data(), ranges.size()));
  }

  /// `visit(const Found&)` returns false to end the search.
  template <class Visit>
  void find(Visit&& visit, rcg_find_mode mode = RCG_FIND_ALL) {
    detail::Lent<Visit>{visit}.call(rcg_parser_find, get(), mode, report<Visit>);
  }
  template <class Visit>
  void find_from(Range starts, Visit&& visit, rcg_find_mode mode = RCG_FIND_ALL) {
    detail::Lent<Visit>{visit}.call(rcg_parser_find_from, get(), mode, starts, report<Visit>);
  }

  /// Visits the accepted inputs, as `find` does ranges. True if symbols that were left out could matter.
  template <class Visit>
  bool generate(size_t max_length, Visit&& visit, const std::optional<std::string>& symbols = std::nullopt) {
    int is_partial = 0;
    detail::Lent<Visit>{visit}.call([&](void* data, rcg_error** error) {
      return rcg_parser_generate(get(), max_length, symbols ? symbols->c_str() : nullptr, report<Visit>, data,
                                 &is_partial, error);
    });
    return is_partial != 0;
  }

  Answer match_by(const std::string& algorithm) {
    return static_cast<Answer>(detail::ask<rcg_answer>(rcg_parser_match_by, get(), algorithm.c_str()));
  }
  template <class Sink>
  Answer write_cyk_table(const std::string& format, Sink&& sink) {
    rcg_answer answer = RCG_NO;
    detail::write(sink, [&](rcg_write_function write, void* data, rcg_error** error) {
      return rcg_parser_write_cyk_table(get(), format.c_str(), write, data, &answer, error);
    });
    return static_cast<Answer>(answer);
  }

  /// An input that has none is an Error, with the place and the cause.
  Tree first_tree() { return Tree(detail::ask<rcg_tree*>(rcg_parser_first_tree, get())); }
  /// With no search for a cause, which saves a second parse. A rejected input gives nothing.
  std::optional<Tree> first_tree_if_any() {
    auto* const raw = detail::ask<rcg_tree*>(rcg_parser_first_tree_if_any, get());
    return raw != nullptr ? std::optional(Tree(raw)) : std::nullopt;
  }
  Trees best_trees() { return Trees(detail::ask<rcg_trees*>(rcg_parser_best_trees, get())); }
  /// As `forest().count()`, but it can be far faster.
  std::string count() { return detail::ask_text(rcg_parser_count, get()); }
  Forest forest() { return Forest(detail::ask<rcg_forest*>(rcg_parser_forest, get())); }
  Forest query_forest(size_t predicate, const std::vector<Range>& ranges) {
    return Forest(
        detail::ask<rcg_forest*>(rcg_parser_query_forest, get(), predicate, ranges.data(), ranges.size()));
  }
  Explanation explain() { return Explanation(explanation(rcg_parser_explain).get()); }
  Diagnosis diagnose() { return Diagnosis(explanation(rcg_parser_explain).get()); }
  Diagnosis explain_ambiguity() { return Diagnosis(explanation(rcg_parser_explain_ambiguity).get()); }

  /// Gives the number of true facts that it met.
  size_t verify_plugins(uint64_t seed = 1) {
    return detail::ask<size_t>(rcg_parser_verify_plugins, get(), seed);
  }
  uint64_t statistic(rcg_statistic which) const { return rcg_parser_statistic(get(), which); }

 private:
  using OwnedExplanation = detail::Handle<rcg_explanation, rcg_explanation_delete>;

  OwnedExplanation explanation(decltype(&rcg_parser_explain) function) {
    return OwnedExplanation(detail::ask<rcg_explanation*>(function, get()));
  }

  template <class Visit>
  static int report(void* data, const rcg_found* found) noexcept {
    return detail::Lent<Visit>::run(data, 1, [=](Visit& visit) {
      const auto answer = static_cast<Answer>(found->answer);
      return visit(Found{answer, found->range, found->byte_range, detail::view(found->text)}) ? 0 : 1;
    });
  }

  template <class Function, class... Arguments>
  Parser& set(Function function, Arguments... arguments) {
    detail::call(function, get(), arguments...);
    return *this;
  }
};

/// What each rule of one grammar has cost, over some inputs.
class Profile : public detail::Handle<rcg_profile, rcg_profile_delete> {
 public:
  explicit Profile(const Grammar& grammar, const std::string& question = "first-tree")
      : Handle(detail::ask<rcg_profile*>(rcg_profile_new, grammar.get(), question.c_str())) {}

  /// Asks the question about the parser's input.
  Answer add(Parser& parser) {
    return static_cast<Answer>(detail::ask<rcg_answer>(rcg_profile_add, get(), parser.get()));
  }
  template <class Sink>
  void write(const std::string& format, Sink&& sink) const {
    detail::write(sink, rcg_profile_write, get(), format.c_str());
  }
};

}  // namespace rcg

#endif  // RCG_RCG_HPP
