/* A plugin in C99, built whole or with one fault, as KIND_* says. */
#include <rcg/plugin.h>

#ifdef KIND_future
#define ABI (RCG_PLUGIN_ABI + 1)
#else
#define ABI RCG_PLUGIN_ABI
#endif

static rcg_outcome is_odd(rcg_call* call, const rcg_range* ranges) {
  (void)call;
  return (ranges[0].end - ranges[0].start) % 2 == 1 ? RCG_TRUE : RCG_FALSE;
}

static const rcg_predicate odd = {.struct_size = sizeof odd, .name = "Odd", .signature = "r", .test = is_odd};
static const rcg_predicate* const predicates[] = {&odd};
static const rcg_plugin plugin = {ABI, sizeof plugin, "good", NULL, predicates, 1, NULL, NULL};

#ifdef KIND_entryless
const rcg_plugin* other_entry(void) { return &plugin; }
#else
const rcg_plugin* rcg_plugin_entry(void) { return &plugin; }
#endif
