// Owning handles over rcg.h, and the loading of a grammar as the options say.
#pragma once

#include <memory>

#include "lend.hpp"
#include "options.hpp"
#include "rcg/rcg.h"

namespace rcg::cli {

template <auto Delete>
struct Deleter {
  void operator()(auto* handle) const { Delete(handle); }
};

template <class Handle, auto Delete>
using Owned = std::unique_ptr<Handle, Deleter<Delete>>;

using Context = Owned<rcg_context, rcg_context_delete>;
using Grammar = Owned<rcg_grammar, rcg_grammar_delete>;
using Parser = Owned<rcg_parser, rcg_parser_delete>;
using Tree = Owned<rcg_tree, rcg_tree_delete>;

inline std::string_view view_of(rcg_string text) { return {text.data, text.length}; }

/// A list of diagnostics from the library. `what` is their reports.
class LibraryFailure : public Failure {
 public:
  explicit LibraryFailure(rcg_error* error);
  const rcg_error* error() const { return error_.get(); }

 private:
  std::shared_ptr<rcg_error> error_;
};

/// Calls a function of rcg.h, less its last argument, and throws a LibraryFailure if it fails.
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
  rcg_error* error = nullptr;
  if (function(arguments..., &error) != RCG_OK) throw LibraryFailure(error);
}

/// The same for a function that hands out a new handle: `make<Parser>(rcg_parser_new, grammar)`.
template <class Owner, class Function, class... Arguments>
Owner make(Function function, Arguments... arguments) {
  typename Owner::pointer handle = nullptr;
  call(function, arguments..., &handle);
  return Owner(handle);
}

/// Calls a function of rcg.h that writes, with `take` for its output, and passes on what that throws.
template <class Take, class Function, class... Arguments>
void write_through(Take take, Function function, Arguments... arguments) {
  const auto take_piece = [&](const char* bytes, size_t length) {
    take(std::string_view(bytes, length));
    return true;
  };
  lend(take_piece, [&](rcg_write_function write, void* data) { call(function, arguments..., write, data); });
}

/// As the library words it, but with the options of the command for its settings.
std::string report_of(const rcg_error* error);

/// With the directories of the options, then those of RCG_PATH and RCG_PLUGIN_PATH.
Context make_context(const GrammarOptions& options);
Grammar load_grammar(const GrammarOptions& options);
/// Gives every input a tree with the same root as the grammar's, and NOPARSE below it.
Grammar load_flat_grammar(const rcg_grammar* like, const GrammarOptions& options);
Parser make_parser(const rcg_grammar* grammar, const GrammarOptions& options);

/// Prints the first few warnings, and says how to see the rest.
void print_first_warnings(const rcg_grammar* grammar);

}  // namespace rcg::cli
