// Runs a predicate's `bind`, and checks and records what it declares.
#include "grammar/plugin/binding.hpp"

#include <algorithm>
#include <cstdlib>

#include "grammar/model/range.hpp"

namespace rcg::core {
namespace {

constexpr int64_t max_coefficient = 65536;
/// Past any sum of coefficients times lengths, and far from overflow.
constexpr int64_t max_relation_constant = int64_t{1} << 53;

struct Binder : rcg_binder {
  External* external = nullptr;
  std::vector<rcg_solve_function> solvers;
  std::string refusal;          ///< From `fail`.
  const char* fault = nullptr;  ///< The first declaration that made no sense.
  std::exception_ptr exception;

  bool require(bool holds, const char* otherwise) {
    if (!holds && fault == nullptr) fault = otherwise;
    return holds;
  }
  bool has_range(size_t range) {
    return require(range < external->arguments.size(), "declared a fact about a range that it does not have");
  }
  template <class T>
  const T* constant(size_t index) {
    const T* value =
        index < external->constants.size() ? std::get_if<T>(&external->constants[index]) : nullptr;
    require(value != nullptr, "asked for a constant that its signature does not have");
    return value;
  }
};

/// Keeps an exception from passing through the plugin's frames.
template <class Action>
void with(rcg_binder* base, Action action) noexcept {
  auto& binder = static_cast<Binder&>(*base);
  try {
    action(binder);
  } catch (...) {
    binder.exception = std::current_exception();
  }
}

int64_t integer(rcg_binder* binder, size_t index) {
  const auto* value = static_cast<Binder*>(binder)->constant<int64_t>(index);
  return value != nullptr ? *value : 0;
}

rcg_string string(rcg_binder* binder, size_t index) {
  const auto* value = static_cast<Binder*>(binder)->constant<std::string>(index);
  return value != nullptr ? rcg_string{value->c_str(), value->size()} : rcg_string{"", 0};
}

rcg_outcome fail(rcg_binder* base, const char* message) {
  with(base, [=](Binder& binder) { binder.refusal = message != nullptr ? message : ""; });
  return RCG_FAILED;
}

void declare_length(rcg_binder* base, size_t range, size_t min, size_t max) {
  with(base, [=](Binder& binder) {
    if (!binder.has_range(range)) return;
    DeclaredArgument& argument = binder.external->arguments[range];
    if (min <= max_input_length)
      argument.min_length = std::max(argument.min_length, static_cast<uint32_t>(min));
    if (max < max_input_length)
      argument.max_length = std::min(argument.max_length, static_cast<uint32_t>(max));
    if (min > max_input_length || argument.min_length > argument.max_length) {
      argument.min_length = 1;
      argument.max_length = 0;
    }
  });
}

void declare_relation(rcg_binder* base, const int32_t* coefficients, rcg_comparison comparison,
                      int64_t constant) {
  with(base, [=](Binder& binder) {
    if (!binder.require(coefficients != nullptr && (comparison == RCG_EQUAL || comparison == RCG_AT_MOST),
                        "declared a relation with no coefficients or an unknown comparison")) {
      return;
    }
    LengthRelation relation{{coefficients, coefficients + binder.external->arguments.size()},
                            std::clamp(constant, -max_relation_constant, max_relation_constant),
                            comparison == RCG_EQUAL};
    for (const int64_t coefficient : relation.coefficients) {
      binder.require(std::abs(coefficient) <= max_coefficient, "declared a coefficient larger than 65,536");
    }
    binder.external->relations.push_back(std::move(relation));
  });
}

void declare_lengths_decide(rcg_binder* binder) {
  static_cast<Binder*>(binder)->external->lengths_decide = true;
}

void declare_symbols(rcg_binder* base, size_t range, const uint32_t* bounds, size_t count) {
  with(base, [=](Binder& binder) {
    if (!binder.has_range(range) ||
        !binder.require(bounds != nullptr || count == 0, "declared null intervals"))
      return;
    SymbolSet& symbols = binder.external->arguments[range].symbols;
    std::vector<SymbolSet::Interval> common;
    for (size_t index = 0; index < count; ++index) {
      const Symbol first = bounds[2 * index];
      const Symbol last = bounds[2 * index + 1];
      binder.require(first <= last, "declared an interval of symbols that ends before it starts");
      for (const SymbolSet::Interval& before : symbols.intervals()) {
        const SymbolSet::Interval both{std::max(first, before.first), std::min(last, before.last)};
        if (both.first <= both.last) common.push_back(both);
      }
    }
    if (binder.alphabet != RCG_ALPHABET_TOKENS) symbols = SymbolSet(std::move(common));
  });
}

void declare_solver(rcg_binder* base, rcg_mode known, rcg_yield yield, rcg_solve_function solve) {
  with(base, [=](Binder& binder) {
    binder.require(solve != nullptr, "declared a null solver");
    binder.require((known & ~all_known(size32(binder.external->arguments))) == 0,
                   "declared a solver for a boundary that it does not have");
    binder.require(yield >= RCG_YIELDS_ONE && yield <= RCG_YIELDS_MANY,
                   "declared a solver with an unknown yield");
    binder.external->solvers.push_back({known, static_cast<Yield>(yield)});
    binder.solvers.push_back(solve);
  });
}

bool fit(std::string_view signature, const std::vector<Constant>& constants) {
  std::string given;
  for (const Constant& constant : constants) given += std::holds_alternative<int64_t>(constant) ? 'i' : 's';
  std::string wanted(signature);
  std::erase(wanted, 'r');
  return given == wanted;
}

}  // namespace

Result<std::shared_ptr<const External>> bind(const std::shared_ptr<const Plugin>& plugin,
                                             const PluginPredicate& predicate,
                                             std::vector<Constant> constants, Alphabet alphabet) {
  const std::string name = concat(plugin->name, "::", predicate.name);
  if (!fit(predicate.signature, constants)) {
    return failure(ErrorCode::grammar, concat("the constants of ", name, " do not fit its signature \"",
                                              predicate.signature, "\""));
  }
  const auto binding = std::make_shared<Binding>(plugin, predicate.callbacks);
  const auto external = std::make_shared<External>(
      External{plugin->name, predicate.name, predicate.signature, std::move(constants)});
  external->arguments.resize(predicate.signature.size() - external->constants.size());
  external->binding = binding;
  if (predicate.callbacks.bind == nullptr) return external;

  Binder binder{{sizeof(rcg_binder), predicate.callbacks.data, nullptr, static_cast<rcg_alphabet>(alphabet),
                 integer, string, fail, declare_length, declare_relation, declare_lengths_decide,
                 declare_symbols, declare_solver},
                external.get()};
  const bool is_done = predicate.callbacks.bind(&binder) == RCG_DONE;
  if (is_done) binding->adopt(binder.binding, std::move(binder.solvers));
  if (binder.exception) std::rethrow_exception(binder.exception);
  if (binder.fault != nullptr) return failure(ErrorCode::plugin, concat(name, " ", binder.fault));
  if (is_done) return external;
  return failure(
      ErrorCode::plugin,
      concat(name, ": ", binder.refusal.empty() ? "bind failed and gave no reason" : binder.refusal));
}

}  // namespace rcg::core
