#include "safety/host.hpp"

#include <bit>

namespace rcg::testing {
namespace {

using Forest = Owned<rcg_forest, rcg_forest_delete>;
using Text = Owned<rcg_text, rcg_text_delete>;

int note_output(void* outcome, const char* bytes, size_t length) {
  static_cast<Outcome*>(outcome)->note({bytes, length});
  return 0;
}

void note_trees(const Trees& trees, Outcome& outcome) {
  outcome.note(rcg_trees_answer(trees.get()));
  for (int count = 0; count < 3; ++count) {
    const auto tree = outcome.make<Tree>(rcg_trees_next, trees.get());
    if (tree) outcome.call(rcg_tree_write, tree.get(), "json", size_t{1}, note_output, &outcome);
  }
}

void match(rcg_parser* parser, Outcome& outcome) {
  rcg_answer answer = RCG_NO;
  outcome.call(rcg_parser_match, parser, &answer);
  outcome.note(answer);
}

void best(rcg_parser* parser, Outcome& outcome) {
  note_trees(outcome.make<Trees>(rcg_parser_best_trees, parser), outcome);
}

void draw(rcg_parser* parser, Outcome& outcome) {
  const auto tree =
      outcome.make<Tree>(rcg_trees_next, outcome.make<Trees>(rcg_parser_best_trees, parser).get());
  for (const char* format : {"text", "dot", "svg", "html", "discbracket", "export"}) {
    if (tree) outcome.call(rcg_tree_write, tree.get(), format, size_t{1}, note_output, &outcome);
  }
}

void count_trees(rcg_parser* parser, Outcome& outcome) {
  outcome.note(rcg_text_get(outcome.make<Text>(rcg_parser_count, parser).get()).data);
}

void use_forest(rcg_parser* parser, Outcome& outcome) {
  const auto forest = outcome.make<Forest>(rcg_parser_forest, parser);
  outcome.note(rcg_text_get(outcome.make<Text>(rcg_forest_count, forest.get()).get()).data);
  double total = 0;
  outcome.call(rcg_forest_log_total_weight, forest.get(), &total);
  outcome.note(std::bit_cast<uint64_t>(total));
  note_trees(outcome.make<Trees>(rcg_forest_trees, forest.get()), outcome);
  for (const char* format : {"json", "dot", "text"})
    outcome.call(rcg_forest_write, forest.get(), format, note_output, &outcome);
  if (rcg_forest_node_count(forest.get()) == 0) return;
  const auto steps =
      outcome.make<Owned<rcg_steps, rcg_steps_delete>>(rcg_forest_steps, forest.get(), size_t{0});
  int found = 0;
  outcome.call(rcg_steps_next, steps.get(), &found);
  outcome.note(rcg_steps_clause(steps.get()));
}

void explain(rcg_parser* parser, Outcome& outcome) {
  const auto why = outcome.make<Owned<rcg_explanation, rcg_explanation_delete>>(rcg_parser_explain, parser);
  for (size_t reason = 0; reason < rcg_explanation_count(why.get()); ++reason)
    outcome.note(rcg_explanation_message(why.get(), reason));
}

void find(rcg_parser* parser, Outcome& outcome) {
  const rcg_found_function note = [](void* data, const rcg_found* found) {
    return note_output(data, found->text.data, found->text.length);
  };
  for (const rcg_find_mode mode : {RCG_FIND_ALL, RCG_FIND_LONGEST})
    outcome.call(rcg_parser_find, parser, mode, note, &outcome);
}

constexpr HostQuestion questions[] = {{"match", match},       {"best", best},       {"draw", draw},
                                      {"forest", use_forest}, {"explain", explain}, {"find", find},
                                      {"count", count_trees}};

}  // namespace

std::span<const HostQuestion> host_questions() { return questions; }

}  // namespace rcg::testing
