// Forests: making them, and their counts, weights, trees and steps.
#include "results.hpp"
#include "results/forest/count.hpp"
#include "results/forest/total_weight.hpp"
#include "results/forest/trees.hpp"

using namespace rcg;
using namespace rcg::api;

namespace {

/// `derive(engine)` gives Derivations.
template <class Derive>
std::shared_ptr<const core::Forest> make_forest(rcg_parser& parser, Derive derive) {
  return with_engine(parser, [&](core::Engine& engine) {
    return core::read_forest(derive(engine), parser.compiled, parser.input, parser.limits.budget);
  });
}

template <class Draw>
rcg_status make_trees(const rcg_forest* forest, rcg_trees** result, rcg_error** error, Draw draw) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    auto trees = std::make_unique<rcg_trees>(required(forest, "forest").allowance);
    trees->answer = forest->forest->answer;
    trees->source = draw(forest->forest, trees->budget);
    *result = trees.release();
  });
}

}  // namespace

void rcg_text_delete(rcg_text* text) { delete text; }

rcg_string rcg_text_get(const rcg_text* text) {
  return string_of(text != nullptr ? std::string_view(text->text) : "");
}

rcg_status rcg_parser_forest(rcg_parser* parser, rcg_forest** result, rcg_error** error) {
  clear(result);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(result, "result");
    *result = new rcg_forest{make_forest(self, [](core::Engine& engine) { return engine.derive(); }),
                             self.limits.allowance};
  });
}

rcg_status rcg_parser_count(rcg_parser* parser, rcg_text** result, rcg_error** error) {
  clear(result);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(result, "result");
    *result = new rcg_text{
        with_engine(self, [&](core::Engine& engine) { return core::count_trees(question(self, engine)); })};
  });
}

rcg_status rcg_parser_query_forest(rcg_parser* parser, size_t predicate, const rcg_range* ranges,
                                   size_t count, rcg_forest** result, rcg_error** error) {
  clear(result);
  return with_parser(parser, error, [=](rcg_parser& self) {
    required(result, "result");
    const Query query(self, predicate, ranges, count);
    *result = new rcg_forest{
        make_forest(self,
                    [&](core::Engine& engine) { return engine.derive(query.predicate, query.ranges()); }),
        self.limits.allowance};
  });
}

void rcg_forest_delete(rcg_forest* forest) { delete forest; }

rcg_answer rcg_forest_answer(const rcg_forest* forest) {
  return forest != nullptr ? static_cast<rcg_answer>(forest->forest->answer) : RCG_NO;
}

size_t rcg_forest_node_count(const rcg_forest* forest) {
  return forest != nullptr ? forest->forest->all.size() : 0;
}

const rcg_node* rcg_forest_node(const rcg_forest* forest, size_t index) {
  return forest != nullptr ? node_at(*forest->forest, index) : nullptr;
}

int rcg_forest_is_infinite(const rcg_forest* forest) {
  return forest != nullptr && forest->forest->is_infinite() ? 1 : 0;
}

rcg_status rcg_forest_count(const rcg_forest* forest, rcg_text** result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    core::Budget budget = required(forest, "forest").allowance.budget();
    *result = new rcg_text{core::count_trees(*forest->forest, budget)};
  });
}

rcg_status rcg_forest_log_total_weight(const rcg_forest* forest, double* result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    core::Budget budget = required(forest, "forest").allowance.budget();
    *result = core::log_total_weight(*forest->forest, budget);
  });
}

rcg_status rcg_forest_trees(const rcg_forest* forest, rcg_trees** result, rcg_error** error) {
  return make_trees(forest, result, error, core::all_trees);
}

rcg_status rcg_forest_best_trees(const rcg_forest* forest, rcg_trees** result, rcg_error** error) {
  return make_trees(forest, result, error, core::best_trees);
}

rcg_status rcg_forest_steps(const rcg_forest* forest, size_t node, rcg_steps** result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    if (node >= required(forest, "forest").forest->all.size()) misuse("node", "is not a node of this forest");
    *result = new rcg_steps{forest->forest, core::Steps(*forest->forest, static_cast<uint32_t>(node))};
  });
}

void rcg_steps_delete(rcg_steps* steps) { delete steps; }

rcg_status rcg_steps_next(rcg_steps* steps, int* found, rcg_error** error) {
  clear(found);
  return guard(error, [=] {
    required(found, "found");
    if (!required(steps, "steps").steps) misuse("steps", "has failed before, and cannot go on");
    try {
      *found = steps->steps->next() ? 1 : 0;
    } catch (...) {
      steps->steps.reset();
      throw;
    }
  });
}

size_t rcg_steps_clause(const rcg_steps* steps) {
  return steps != nullptr && steps->steps ? index_or_none(steps->steps->clause()) : RCG_NONE;
}

size_t rcg_steps_child_count(const rcg_steps* steps) {
  return steps != nullptr && steps->steps ? steps->steps->children().size() : 0;
}

const rcg_node* rcg_steps_child(const rcg_steps* steps, size_t index) {
  return index < rcg_steps_child_count(steps) ? node_at(*steps->forest, steps->steps->children()[index])
                                              : nullptr;
}
