// Parsers: their limits, their input, and the questions that they answer.
#include <algorithm>

#include "compiling/plan/compiled.hpp"
#include "handles.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

/// The copy that this makes and drops also orders the other owners' last reads before our writes.
bool owns_input_alone(const rcg_parser& parser) { return std::shared_ptr(parser.input).use_count() == 2; }

/// `assign(input)` fills the input and gives a Result.
template <class Assign>
void replace_input(rcg_parser& parser, Assign assign) {
  forget_input(parser);
  if (!owns_input_alone(parser)) parser.input = std::make_shared<core::Input>();
  const auto attempt = [&] {
    value_of(assign(*parser.input));
    parser.input_charge.add(parser.input->memory());
  };
  try {
    attempt();
  } catch (const core::Interruption& interruption) {
    if (interruption.code() != core::ErrorCode::memory) throw;
    // What is kept from earlier inputs must not be the reason that this one does not fit.
    drop_engine(parser);
    parser.input = std::make_shared<core::Input>();
    attempt();
  }
  parser.has_input = true;
  parser.peak_bytes = parser.limits.budget.memory_peak();
}

void require_alphabet(const rcg_parser& parser, core::Alphabet alphabet, const char* name) {
  if (parser.model->alphabet == alphabet) return;
  throw core::Interruption(core::ErrorCode::input, core::concat("only a grammar with `alphabet ", name,
                                                                "` takes ", name, "; give this one text"));
}

}  // namespace

void rcg::api::drop_engine(rcg_parser& parser) {
  parser.engine.reset();
  parser.engine_has_input = false;
}

void rcg::api::forget_input(rcg_parser& parser) {
  parser.lattice.reset();
  parser.has_input = parser.engine_has_input = false;
  parser.peak_bytes = 0;
  parser.input_charge.reset();
  parser.limits.budget.start();
}

void rcg::api::require_input(const rcg_parser& parser) {
  if (parser.lattice) {
    throw core::Interruption(core::ErrorCode::unsupported,
                             "a lattice can only be matched or asked for its best trees; for anything else, "
                             "give the text of one of its paths");
  }
  if (!parser.has_input) misuse("parser", "has no input, because setting the last one failed");
}

Query::Query(const rcg_parser& parser, size_t index, const rcg_range* given, size_t count)
    : predicate(static_cast<core::PredicateId>(index)), count_(count) {
  require_input(parser);
  if (index >= parser.model->predicates.size()) misuse("predicate", "is not a predicate of this grammar");
  const core::Predicate& asked = parser.model->predicates[predicate];
  if (count != asked.arity) {
    misuse("count", core::concat("is ", count, ", and ", asked.name, " has arity ", asked.arity));
  }
  for (size_t k = 0; k < count; ++k) {
    const rcg_range range = (&required(given, "ranges"))[k];
    if (range.start > range.end || range.end > parser.input->size()) {
      misuse("ranges", core::concat("holds ", range.start, "..", range.end,
                                    ", which is no range of an input of length ", parser.input->size()));
    }
    ranges_[k] = {static_cast<core::Position>(range.start), static_cast<core::Position>(range.end)};
  }
}

rcg_status rcg_parser_new(const rcg_grammar* grammar, rcg_parser** result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    auto parser = std::make_unique<rcg_parser>();
    parser->model = required(grammar, "grammar").model;
    parser->compiled = grammar->compiled;
    replace_input(*parser, [&](core::Input& input) {
      return input.assign_text(*parser->model, "", parser->limits.budget);
    });
    *result = parser.release();
  });
}

void rcg_parser_delete(rcg_parser* parser) {
  // The plugins' `release` callbacks run from here.
  if (parser != nullptr) parser->is_busy = true;
  delete parser;
}

rcg_status rcg_parser_set_memory_limit(rcg_parser* parser, size_t bytes, rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    self.limits.set_memory(bytes);
    if (self.limits.budget.memory_left() == 0) drop_engine(self);
  });
}

rcg_status rcg_parser_set_time_limit(rcg_parser* parser, double seconds, rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) { self.limits.set_time(seconds); });
}

rcg_status rcg_parser_set_cancellation(rcg_parser* parser, const rcg_cancellation* cancellation,
                                       rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) { self.limits.watch(cancellation); });
}

rcg_status rcg_parser_set_text(rcg_parser* parser, const char* text, size_t length, rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    replace_input(self, [&](core::Input& input) {
      return input.assign_text(*self.model, text_of(text, length, "text"), self.limits.budget,
                               {.needs_symbols = self.compiled->reads_symbols});
    });
  });
}

rcg_status rcg_parser_lend_text(rcg_parser* parser, const char* text, size_t length, rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    replace_input(self, [&](core::Input& input) {
      return input.assign_text(*self.model, text_of(text, length, "text"), self.limits.budget,
                               {.is_lent = true, .needs_symbols = self.compiled->reads_symbols});
    });
  });
}

rcg_status rcg_parser_set_bytes(rcg_parser* parser, const void* bytes, size_t length, rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    replace_input(self, [&](core::Input& input) {
      require_alphabet(self, core::Alphabet::bytes, "bytes");
      return input.assign_text(*self.model, text_of(bytes, length, "bytes"), self.limits.budget);
    });
  });
}

rcg_status rcg_parser_set_tokens(rcg_parser* parser, const rcg_string* tokens, size_t count,
                                 rcg_error** error) {
  return with_parser(parser, error, [=](rcg_parser& self) {
    replace_input(self, [&](core::Input& input) {
      require_alphabet(self, core::Alphabet::tokens, "tokens");
      if (count != 0) required(tokens, "tokens");
      core::Charge charge(self.limits.budget);
      charge.add(std::min<size_t>(count, core::max_input_length) * sizeof(std::string_view));
      self.tokens.clear();
      for (const rcg_string& token : std::span(tokens, count)) {
        self.tokens.push_back(text_of(token.data, token.length, "a token's data"));
      }
      return input.assign_tokens(*self.model, self.tokens, self.limits.budget);
    });
  });
}

size_t rcg_parser_input_length(const rcg_parser* parser) {
  return parser != nullptr && parser->has_input ? parser->input->size() : 0;
}

rcg_status rcg_parser_match(rcg_parser* parser, rcg_answer* answer, rcg_error** error) {
  clear(answer);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(answer, "answer");
    std::optional<core::Truth> truth = match_by_search(self);
    if (!truth) truth = with_engine(self, [](core::Engine& engine) { return engine.match(); });
    *answer = static_cast<rcg_answer>(*truth);
  });
}

rcg_status rcg_parser_query(rcg_parser* parser, size_t predicate, const rcg_range* ranges, size_t count,
                            rcg_answer* answer, rcg_error** error) {
  clear(answer);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(answer, "answer");
    const Query query(self, predicate, ranges, count);
    *answer = with_engine(self, [&](core::Engine& engine) {
      return static_cast<rcg_answer>(engine.query(query.predicate, query.ranges()));
    });
  });
}

uint64_t rcg_parser_statistic(const rcg_parser* parser, rcg_statistic which) {
  if (parser == nullptr) return 0;
  switch (which) {
    case RCG_STATISTIC_TABLES: return parser->engine_has_input ? parser->engine->table_count() : 0;
    case RCG_STATISTIC_PEAK_BYTES: return parser->peak_bytes;
    default: return 0;
  }
}
