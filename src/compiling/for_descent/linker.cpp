#include "compiling/for_descent/linker.hpp"

#include <set>

#include "compiling/for_descent/frameless.hpp"

namespace rcg::core {
namespace {

class Linker {
 public:
  Linker(Script& script, std::deque<Sketch>& sketches)
      : script_(script),
        code_(script.code),
        sketches_(sketches),
        filters_(script.context.filters()),
        budget_(script.context.budget()),
        class_count_(script.context.facts().classes.size()),
        exits_(sketches.size(), filters_.nothing()),
        frameless_(script, sketches) {}

  void run(Filter after_root) {
    const Components corners = components([&](uint32_t, const Way& way) { return way.lead; }, true);
    for (uint32_t component = 0; component < corners.members.size(); ++component)
      found_family(corners, component);
    find_jumps();
    exits_[script_.root] = after_root;
    for (const Probe& probe : script_.probes) {
      for (const uint32_t id : {probe.routine, probe.traced}) {
        if (id != none<uint32_t>) exits_[id] = Filter::anything;
      }
    }
    const uint32_t written = size32(code_);
    for (uint32_t pc = 0; pc < written; ++pc) {
      if (const uint32_t id = callee(pc); id != none<uint32_t>)
        exits_[id] = filters_.either(exits_[id], code_[pc].filter);
    }
    // A routine is instant only if the one that it starts with is, so that comes first.
    for (uint32_t component = 0; component < corners.members.size(); ++component)
      add_tables(corners.members[component]);
    for (uint32_t pc = 0; pc < written; ++pc) direct_call(pc);
    frameless_.find_sure_items();
    for (uint32_t component = 0; component < corners.members.size(); ++component)
      frameless_.add_sweeps(corners.members[component][0]);
    spell_filters();
  }

 private:
  uint32_t callee(uint32_t pc) const {
    const Instruction& instruction = code_[pc];
    if (instruction.action == Action::ask) return script_.goals[instruction.goal()].routine;
    return instruction.action == Action::call || instruction.action == Action::jump ? instruction.routine()
                                                                                    : none<uint32_t>;
  }

  /// Of the graph in which each way leads to the routine that the instruction `pick(routine, way)` calls.
  template <class Pick>
  Components components(Pick pick, bool joins_owners = false) const {
    std::vector<Digraph::Arc> arcs;
    for (uint32_t id = 0; id < sketches_.size(); ++id) {
      if (joins_owners && sketches_[id].owner != none<uint32_t>) arcs.push_back({id, sketches_[id].owner});
      for (const Way& way : sketches_[id].ways) {
        if (const uint32_t to = callee(pick(id, way)); to != none<uint32_t>) arcs.push_back({id, to});
      }
    }
    return strong_components(Digraph(size32(sketches_), arcs), budget_);
  }

  /// Numbers the members so that one which can be all of another comes before it.
  void found_family(const Components& corners, uint32_t component) {
    const std::span<const uint32_t> members = corners.members[component];
    const auto local = [&](uint32_t id) {
      return static_cast<uint32_t>(std::ranges::find(members, id) - members.begin());
    };
    std::vector<Digraph::Arc> wholes;
    bool has_cycle = false;
    for (const uint32_t id : members) {
      for (const Way& way : sketches_[id].ways) {
        const uint32_t seed = callee(way.lead);
        if (seed == none<uint32_t> || corners.of[seed] != component) continue;
        budget_.tick(members.size());
        growths_[seed].push_back({.entry = way.entry, .start = way.after_lead});
        if (way.may_end_with_lead) wholes.push_back({local(id), local(seed)});
        has_cycle = has_cycle || (way.may_end_with_lead && seed == id);
        Instruction& lead = code_[way.lead];
        lead.action = lead.action == Action::ask ? Action::bind_seed : Action::take_seed;
        // A longer seed comes later and wins, so ways merge only if they have the same one.
        for (uint32_t pc = way.lead; pc < way.last; ++pc) {
          if (code_[pc].merge != Merge::never) code_[pc].merge = Merge::by_cursor;
        }
      }
    }
    if (members.size() == 1 && !growths_.contains(members[0])) return;
    const Components order = strong_components(Digraph(size32(members), wholes), budget_);
    if (has_cycle || order.members.size() < members.size()) cyclic_.insert(members[0]);
    for (uint32_t k = 0; k < members.size(); ++k) {
      Routine& routine = script_.routines[members[k]];
      routine.is_family = true;
      routine.family = members[0];
      routine.member = order.of[k];
    }
  }

  void find_jumps() {
    const auto last_call = [&](uint32_t id, const Way& way) {
      const bool may_jump = sketches_[id].is_rows && !script_.routines[id].is_family &&
                            way.last > way.entry && code_[way.last].action == Action::answer &&
                            code_[way.last - 1].label == Label::absent;
      return may_jump ? way.last - 1 : failed;
    };
    const Components tails = components(last_call);
    for (uint32_t id = 0; id < sketches_.size(); ++id) {
      for (const Way& way : sketches_[id].ways) {
        const uint32_t to = callee(last_call(id, way));
        if (to == none<uint32_t> || tails.of[to] != tails.of[id]) continue;
        code_[way.last - 1].action = Action::jump;
        code_[way.last - 1].must_advance = way.last - 1 != way.entry;
        // The items of a list share one frame, and so can meet.
        for (uint32_t pc = way.entry; pc + 1 < way.last && sketches_[id].aim != Aim::only_tree; ++pc) {
          if (code_[pc].action == Action::call || code_[pc].action == Action::run)
            code_[pc].merge = Merge::by_position;
        }
        for (const Way& each : sketches_[to].ways) code_[each.last].may_have_jumped = true;
      }
    }
  }

  /// Where to go to try these ways in order.
  uint32_t fork(std::span<const uint32_t> entries, bool is_settling) {
    uint32_t rest = entries.empty() ? failed : entries.back();
    for (size_t k = entries.size(); k-- > 1;) {
      const auto [known, is_new] = forks_.try_emplace({entries[k - 1], rest}, size32(code_));
      if (is_new) {
        script_.charge.add(4 * sizeof(Instruction) + sizeof(Origin));
        code_.push_back(
            {.action = Action::fork, .is_settling = is_settling, .subject = rest, .table = entries[k - 1]});
        script_.origins.emplace_back();
      }
      rest = known->second;
    }
    return rest;
  }

  uint32_t add_table(std::span<const Way> ways, bool may_be_instant) {
    const uint32_t table = size32(script_.tables);
    std::vector<uint32_t> entries;
    std::vector<uint32_t> previous;
    uint32_t entry = failed;
    for (uint32_t column = 0; column <= class_count_; ++column) {
      budget_.tick(1 + ways.size());
      entries.clear();
      for (const Way& way : ways) {
        if (column == class_count_ || script_.context.program().admits(way.start, column))
          entries.push_back(way.entry);
      }
      if (entries != previous) entry = fork(entries, false);
      previous.swap(entries);
      const bool has_one_way = may_be_instant && previous.size() == 1 && column < class_count_;
      script_.tables.push_back(has_one_way ? frameless_.instant(entry, column).value_or(entry) : entry);
    }
    return table;
  }

  /// Fills the two tables after this one, for a seed that has no rival. It passes over members that would
  /// only hand it on, and their nodes become one chain.
  void add_short_cuts(uint32_t table, bool is_acyclic) {
    const auto only_hands_on = [&](uint32_t entry, uint32_t column) {
      const Instruction& first = code_[entry];
      if (first.action != Action::take_seed || first.has_denials || first.label != Label::absent)
        return false;
      const Instruction& last = code_[entry + 1];
      return last.action == Action::grow && !script_.context.program().admits(last.filter, column) &&
             (last.keep == Keep::nothing ||
              (last.shape().kind() != Shape::Kind::dropped && !script_.has_weights));
    };
    for (uint32_t column = 0; column <= class_count_; ++column) {
      uint32_t entry = script_.tables[table + column];
      uint32_t chain = 0;
      for (; is_acyclic && column < class_count_ && only_hands_on(entry, column); budget_.tick()) {
        const Instruction& last = code_[entry + 1];
        if (last.keep != Keep::nothing && last.shape().is_node())
          chain = frameless_.node_over(chain, last.shape());
        entry = script_.tables[last.table + column];
      }
      script_.tables[table + class_count_ + 1 + column] = entry;
      script_.tables[table + 2 * (class_count_ + 1) + column] = chain;
    }
  }

  void add_tables(std::span<const uint32_t> members) {
    const Sketch& first = sketches_[members[0]];
    Routine& leader = script_.routines[members[0]];
    std::vector<Way> seeds;
    std::vector<uint32_t> growth_tables;
    for (const uint32_t id : members) {
      const uint32_t growth = leader.is_family ? add_table(growths_[id], false) : 0;
      if (leader.is_family) {
        growth_tables.push_back(growth);
        script_.tables.resize(script_.tables.size() + size_t{2} * (class_count_ + 1));
      }
      for (const Way& way : sketches_[id].ways) {
        const Action lead = code_[way.lead].action;
        if (lead != Action::take_seed && lead != Action::bind_seed) seeds.push_back(way);
        Instruction& last = code_[way.last];
        if (last.action != Action::answer && last.action != Action::conclude) continue;
        last.filter = sketches_[id].mode == from_start ? filters_.both(exits_[id], sketches_[id].next.any)
                                                       : Filter::anything;
        if (!leader.is_family) continue;
        last.action = last.action == Action::answer ? Action::grow : Action::conclude_and_grow;
        last.table = growth;
        last.member = script_.routines[id].member;
      }
    }
    for (const uint32_t table : growth_tables) add_short_cuts(table, !cyclic_.contains(members[0]));
    if (cyclic_.contains(members[0])) seeds = {{.entry = Script::give_up}};
    if (first.mode == from_start && leader.outputs == 1) {
      const uint32_t table = add_table(seeds, !leader.is_family);
      for (const uint32_t id : members) script_.routines[id].table = table;
      return;
    }
    std::vector<uint32_t> entries(seeds.size());
    std::ranges::transform(seeds, entries.begin(), &Way::entry);
    leader.entry = fork(entries, leader.outputs == 0 && leader.aim != Aim::only_tree);
  }

  void direct_call(uint32_t pc) {
    if (callee(pc) == none<uint32_t>) return;
    const Routine& routine = script_.routines[callee(pc)];
    code_[pc].table = routine.table;
    code_[pc].member = routine.member;
    if (code_[pc].action != Action::ask) code_[pc].subject = routine.family;
  }

  void spell_filters() {
    Filter last = Filter::anything;
    for (const Instruction& each : code_)
      last = std::max({last, each.filter, each.action == Action::peek ? each.before() : last});
    for (const Loop& loop : script_.loops) last = std::max(last, loop.sure);
    for (const Sweep& sweep : script_.sweeps) last = std::max(last, sweep.open);
    for (const Probe& probe : script_.probes) last = std::max({last, probe.start, probe.sure});
    for (const Denial& denial : script_.denials) last = std::max(last, denial.filter);
    const size_t size = size_t{64} * number(last) + class_count_;
    script_.charge.add(size);
    script_.filters.resize(size);
    for (uint32_t bit = 0; bit < size; ++bit)
      script_.filters[bit] = script_.context.program().admits(Filter{bit / 64}, bit % 64) ? 1 : 0;
  }

  Script& script_;
  std::vector<Instruction>& code_;
  std::deque<Sketch>& sketches_;
  Filters& filters_;
  Budget& budget_;
  const uint32_t class_count_;
  std::vector<Filter> exits_;  ///< For each routine, what its callers can go on with.
  std::map<uint32_t, std::vector<Way>>
      growths_;                ///< For each member of a family, the ways that start with it.
  std::set<uint32_t> cyclic_;  ///< The families in which a node could lie under itself.
  std::map<std::pair<uint32_t, uint32_t>, uint32_t> forks_;
  Frameless frameless_;
};

}  // namespace

void link(Script& script, std::deque<Sketch>& sketches, Filter after_root) {
  Linker(script, sketches).run(after_root);
}

}  // namespace rcg::core
