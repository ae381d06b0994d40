#include "compiling/plan/automaton_store.hpp"

namespace rcg::core {

std::optional<uint32_t> AutomatonStore::of(PredicateId predicate) {
  uint32_t& place = places_[predicate];
  if (place == not_tried) {
    place = no_automaton;
    if (compiled_.tuning.automata == Use::never) return std::nullopt;
    if (std::optional<Automaton> built =
            build_automaton(*compiled_.grammar, compiled_.facts, predicate, budget_)) {
      place = add(std::move(*built));
    }
  }
  return place == no_automaton ? std::nullopt : std::optional(place);
}

uint32_t AutomatonStore::add(Automaton automaton) {
  bytes_ += automaton.table.size() * sizeof(uint32_t) + automaton.strides.bytes();
  program_.automata.push_back(std::move(automaton));
  return size32(program_.automata) - 1;
}

}  // namespace rcg::core
