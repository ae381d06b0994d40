/* Every predicate means "a run of one or more a's", and all but the first get one thing wrong. */
#include <rcg/plugin.h>

enum { SOUND, MISSES, INVENTS, REPEATS, BOASTS, LENGTH, RELATION, DECIDES, SYMBOLS, MOODY, KINDS };

static const char* const names[KINDS] = {"Sound",  "Misses",   "Invents", "Repeats", "Boasts",
                                         "Length", "Relation", "Decides", "Symbols", "Moody"};
static rcg_predicate predicates[KINDS];

static long kind_of(void* data) { return (rcg_predicate*)data - predicates; }

static rcg_outcome test(rcg_call* call, const rcg_range* x) {
  if (kind_of(call->data) == MOODY && call->state == NULL) {
    call->state = call;
    return RCG_FALSE;
  }
  for (size_t at = x->start; at < x->end; ++at) {
    if (rcg_symbol_at(call, at) != 'a') return RCG_FALSE;
  }
  return x->end > x->start ? RCG_TRUE : RCG_FALSE;
}

static rcg_outcome solve(rcg_call* call, const rcg_range* x) {
  const long kind = kind_of(call->data);
  rcg_range run = {x->start, x->start};
  if (kind == INVENTS) call->yield(call, &run);
  while (run.end < x->end && rcg_symbol_at(call, run.end++) == 'a') {
    if (kind != MISSES || run.end - run.start != 3) call->yield(call, &run);
    if (kind == REPEATS) call->yield(call, &run);
  }
  return RCG_DONE;
}

static rcg_outcome bind(rcg_binder* binder) {
  const long kind = kind_of(binder->data);
  const uint32_t symbols[] = {kind == SYMBOLS ? 'b' : 'a', 'b'};
  const int32_t one = 1;
  binder->declare_length(binder, 0, 1, kind == LENGTH ? 4 : RCG_UNBOUNDED);
  binder->declare_symbols(binder, 0, symbols, 1);
  if (kind == RELATION) binder->declare_relation(binder, &one, RCG_AT_MOST, 4);
  if (kind == DECIDES) binder->declare_lengths_decide(binder);
  if (kind != MOODY)
    binder->declare_solver(binder, RCG_START(0), kind == BOASTS ? RCG_YIELDS_ONE : RCG_YIELDS_MANY, solve);
  return RCG_DONE;
}

const rcg_plugin* rcg_plugin_entry(void) {
  static const rcg_predicate* list[KINDS];
  static const rcg_plugin plugin = {RCG_PLUGIN_ABI, sizeof plugin, "faulty", NULL, list, KINDS};
  for (int kind = 0; kind < KINDS; ++kind) {
    const rcg_predicate predicate = {sizeof predicate, names[kind], "r", NULL, &predicates[kind], test, bind};
    predicates[kind] = predicate;
    list[kind] = &predicates[kind];
  }
  return &plugin;
}
