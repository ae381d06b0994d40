/* Go functions as a plugin: the callbacks that the engine calls, and the calls back into the engine. */
#ifndef RCG_GO_PLUGIN_BRIDGE_H
#define RCG_GO_PLUGIN_BRIDGE_H

#include "bridge.h"

static inline rcg_outcome on_bind(rcg_binder* binder) {
  uintptr_t binding = 0;
  const rcg_outcome outcome = rcgGoBind((uintptr_t)binder->data, binder, &binding);
  binder->binding = (void*)binding;
  return outcome;
}

/* The state is a place for a handle, which is filled when Go first wants one. */
static inline rcg_outcome on_prepare(rcg_call* call) {
  call->state = call->allocate(call, sizeof(uintptr_t));
  return call->state != NULL ? RCG_DONE : RCG_FAILED;
}
static inline void on_release(void* data, void* state) {
  (void)data;
  if (*(uintptr_t*)state != 0) rcgGoForget(*(uintptr_t*)state);
}
static inline void on_unbind(void* data, void* binding) {
  (void)data;
  rcgGoForget((uintptr_t)binding);
}
static inline void on_destroy(void* data) { rcgGoForget((uintptr_t)data); }

/* A C solver has no data of its own, so each Go solver of a binding needs its own function. */
#define GO_CALLBACK(name, solver)                                                             \
  static inline rcg_outcome name(rcg_call* call, const rcg_range* ranges) {                   \
    return rcgGoRun((uintptr_t)call->binding, call->state, call, (rcg_range*)ranges, solver); \
  }
#define GO_EACH_SOLVER(X) \
  X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)
#define GO_DEFINE_SOLVER(index) GO_CALLBACK(on_solve_##index, index)
#define GO_NAME_SOLVER(index) on_solve_##index,
enum { GO_MOST_SOLVERS = 16 };
GO_CALLBACK(on_test, -1)
GO_EACH_SOLVER(GO_DEFINE_SOLVER)

static inline void go_fill_predicate(rcg_predicate* predicate, const char* name, const char* signature,
                                     const char* summary, uintptr_t handle) {
  *predicate = (rcg_predicate){sizeof *predicate, name,    signature, summary,    (void*)handle,
                               on_test,           on_bind, on_unbind, on_prepare, on_release};
}
static inline rcg_status go_add_plugin(rcg_context* context, const char* name, const char* summary,
                                       rcg_predicate** predicates, size_t count, uintptr_t handle,
                                       rcg_error** error) {
  const rcg_plugin plugin = {
      RCG_PLUGIN_ABI, sizeof plugin, name,      summary, (const rcg_predicate* const*)predicates,
      count,          (void*)handle, on_destroy};
  return rcg_context_add_plugin(context, &plugin, error);
}

static inline int64_t go_integer(rcg_binder* binder, size_t constant) {
  return binder->integer(binder, constant);
}
static inline rcg_string go_string(rcg_binder* binder, size_t constant) {
  return binder->string(binder, constant);
}
static inline rcg_outcome go_refuse(rcg_binder* binder, const char* message) {
  return binder->fail(binder, message);
}
static inline void go_declare_length(rcg_binder* binder, size_t range, size_t min, size_t max) {
  binder->declare_length(binder, range, min, max);
}
static inline void go_declare_relation(rcg_binder* binder, const int32_t* coefficients,
                                       rcg_comparison comparison, int64_t constant) {
  binder->declare_relation(binder, coefficients, comparison, constant);
}
static inline void go_declare_lengths_decide(rcg_binder* binder) { binder->declare_lengths_decide(binder); }
static inline void go_declare_symbols(rcg_binder* binder, size_t range, const uint32_t* intervals,
                                      size_t count) {
  binder->declare_symbols(binder, range, intervals, count);
}
static inline void go_declare_solver(rcg_binder* binder, rcg_mode known, rcg_yield yield, int index) {
  const rcg_solve_function solvers[GO_MOST_SOLVERS] = {GO_EACH_SOLVER(GO_NAME_SOLVER)};
  binder->declare_solver(binder, known, yield, solvers[index]);
}

static inline rcg_string go_text(rcg_call* call, rcg_range range) { return call->text(call, range); }
static inline int go_yield(rcg_call* call, const rcg_range* ranges) { return call->yield(call, ranges); }
static inline int go_poll(rcg_call* call, size_t work) { return call->poll(call, work); }
static inline rcg_outcome go_fail(rcg_call* call, const char* message) { return call->fail(call, message); }

#endif /* RCG_GO_PLUGIN_BRIDGE_H */
