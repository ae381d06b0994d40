#include "compiling/for_descent/linker.hpp"

#include <numeric>

#include "compiling/for_descent/frameless.hpp"
#include "compiling/for_descent/lookahead_point.hpp"
#include "compiling/for_descent/second_symbols.hpp"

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
    const Components corners = components([&](const Way& way) { return callee(way.lead); }, true);
    for (uint32_t component = 0; component < corners.members.size(); ++component)
      found_family(corners, component);
    find_jumps();
    exits_[script_.root] = after_root;
    for (const Lexeme& lexeme : script_.lexemes) {
      for (const uint32_t id : {lexeme.routine, lexeme.traced}) {
        if (id != none<uint32_t>) exits_[id] = Filter::anything;
      }
    }
    const uint32_t written = size32(code_);
    for (uint32_t pc = 0; pc < written; ++pc) {
      if (const uint32_t id = callee(pc); id != none<uint32_t>)
        exits_[id] = filters_.either(exits_[id], code_[pc].filter);
    }
    // A table draws on those of the callees.
    const std::vector<uint32_t> order = callees_first();
    for (const uint32_t id : order) {
      const Routine& routine = script_.routines[id];
      if (routine.family == id)
        add_tables(routine.is_family ? corners.members[corners.of[id]] : std::span(&id, 1));
    }
    for (uint32_t pc = 0; pc < written; ++pc) direct_call(pc);
    for (const uint32_t table : growth_tables_) add_short_cuts(table);
    frameless_.find_sure_items();
    for (const uint32_t id : order) frameless_.add_inline_runs(id);
    spell_filters();
  }

 private:
  uint32_t callee(uint32_t pc) const {
    const Instruction& instruction = code_[pc];
    if (instruction.action == Action::ask || instruction.action == Action::ask_last)
      return script_.goals[instruction.goal()].routine;
    return instruction.action == Action::call || instruction.action == Action::jump ? instruction.routine()
                                                                                    : none<uint32_t>;
  }

  /// Each routine comes after those that it calls, but for a recursion, and even then after those that it
  /// calls first.
  std::vector<uint32_t> callees_first() const {
    std::vector<Digraph::Arc> first_calls;
    std::vector<Digraph::Arc> all_calls;
    for (uint32_t id = 0; id < sketches_.size(); ++id) {
      for (const Way& way : sketches_[id].ways) {
        bool is_first = true;
        for (uint32_t pc = way.entry; pc < way.last; ++pc) {
          const Instruction& instruction = code_[pc];
          const uint32_t to = instruction.action == Action::lexeme
                                  ? script_.lexemes[instruction.lexeme()].routine
                                  : callee(pc);
          const Digraph::Arc arc{script_.routines[id].family,
                                 to != none<uint32_t> ? script_.routines[to].family : to};
          if (to != none<uint32_t>) all_calls.push_back(arc);
          if (to != none<uint32_t> && is_first) first_calls.push_back(arc);
          is_first = is_first && instruction.action != Action::symbol &&
                     instruction.action != Action::take_seed &&
                     (to == none<uint32_t> || instruction.may_be_empty);
        }
      }
    }
    const Components outer = strong_components(Digraph(size32(sketches_), all_calls), budget_);
    const Components inner = strong_components(Digraph(size32(sketches_), first_calls), budget_);
    std::vector<uint32_t> order(sketches_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](uint32_t id) { return std::tuple(outer.of[id], inner.of[id], id); });
    return order;
  }

  /// Of the graph in which each way leads to the routine `pick(way)`, if there is one.
  template <class Pick>
  Components components(Pick pick, bool joins_owners = false) const {
    std::vector<Digraph::Arc> arcs;
    for (uint32_t id = 0; id < sketches_.size(); ++id) {
      if (joins_owners && sketches_[id].owner != none<uint32_t>) arcs.push_back({id, sketches_[id].owner});
      for (const Way& way : sketches_[id].ways) {
        if (const uint32_t to = pick(way); to != none<uint32_t>) arcs.push_back({id, to});
      }
    }
    return strong_components(Digraph(size32(sketches_), arcs), budget_);
  }

  /// Numbers the members so that one which can be all of another comes before it. Where that cannot be done,
  /// a node could lie under itself. The routines then stay as they are, and the descent will meet the cycle.
  void found_family(const Components& corners, uint32_t component) {
    const std::span<const uint32_t> members = corners.members[component];
    const auto local = [&](uint32_t id) {
      return static_cast<uint32_t>(std::ranges::find(members, id) - members.begin());
    };
    std::vector<const Way*> growing;
    std::vector<Digraph::Arc> wholes;
    for (const uint32_t id : members) {
      for (const Way& way : sketches_[id].ways) {
        const uint32_t seed = callee(way.lead);
        if (seed == none<uint32_t> || corners.of[seed] != component) continue;
        budget_.tick(members.size());
        growing.push_back(&way);
        if (way.may_end_with_lead && seed == id) return;
        if (way.may_end_with_lead) wholes.push_back({local(id), local(seed)});
      }
    }
    if (growing.empty()) return;
    const Components order = strong_components(Digraph(size32(members), wholes), budget_);
    if (order.members.size() < members.size()) return;
    for (const Way* way : growing) {
      growths_[callee(way->lead)].push_back({.entry = way->entry, .start = way->after_lead});
      Instruction& lead = code_[way->lead];
      lead.action = lead.action == Action::ask ? Action::bind_seed : Action::take_seed;
      // A longer seed comes later and wins, so ways that build merge only if they have the same one.
      for (uint32_t pc = way->lead; pc < way->last && code_[way->last].keep != Keep::nothing; ++pc) {
        if (code_[pc].merge != Merge::never) code_[pc].merge = Merge::by_cursor;
      }
    }
    for (uint32_t k = 0; k < members.size(); ++k) {
      Routine& routine = script_.routines[members[k]];
      routine.is_family = true;
      routine.family = members[0];
      routine.member = order.of[k];
    }
  }

  void find_jumps() {
    for (uint32_t id = 0; id < sketches_.size(); ++id) {
      for (Way& way : sketches_[id].ways) way.tail = script_.routines[id].is_family ? failed : way.tail;
    }
    const Components tails = components([&](const Way& way) { return callee(way.tail); });
    for (uint32_t id = 0; id < sketches_.size(); ++id) {
      bool has_jumps = false;
      for (const Way& way : sketches_[id].ways) {
        const uint32_t to = callee(way.tail);
        if (to == none<uint32_t> || tails.of[to] != tails.of[id]) continue;
        has_jumps = true;
        const bool is_join = code_[way.tail].action == Action::ask;
        code_[way.tail].action = is_join ? Action::ask_last : Action::jump;
        code_[way.entry].will_jump = is_join;
        if (is_join) script_.routines[to].needs_a_frame = true;
        // The items of a list share one frame, and so can meet.
        for (uint32_t pc = way.entry; pc < way.tail && sketches_[id].aim != Aim::only_tree; ++pc) {
          if (code_[pc].action == Action::call || code_[pc].action == Action::run)
            code_[pc].merge = Merge::by_position;
        }
      }
      for (const Way& way : sketches_[id].ways) {
        if (has_jumps) code_[way.entry].may_have_jumped = code_[way.last].may_have_jumped = true;
      }
    }
  }

  /// Where to go to try these ways in order.
  uint32_t choose(std::span<const uint32_t> entries, bool is_settling) {
    uint32_t rest = entries.empty() ? failed : entries.back();
    for (size_t k = entries.size(); k-- > 1;) {
      const auto [known, is_new] = choices_.try_emplace({entries[k - 1], rest}, size32(code_));
      if (is_new) {
        script_.charge.add(4 * (sizeof(Instruction) + sizeof(Origin)));
        code_.push_back({.action = Action::choice, .is_settling = is_settling, .subject = entries[k - 1]});
        code_.push_back({.action = Action::go_to, .subject = rest});
        script_.origins.resize(code_.size());
      }
      rest = known->second;
    }
    return rest;
  }

  /// One answer is all that it can have.
  static bool settles(const Routine& routine) {
    return routine.outputs == 0 && routine.aim != Aim::only_tree;
  }

  /// Chooses among ways that start alike, as a keyword and a name do, by their second symbols.
  std::optional<uint32_t> look_further(std::span<const uint32_t> entries, uint32_t column) {
    std::vector<std::pair<uint32_t, Filter>> ways;
    for (const uint32_t entry : entries) ways.emplace_back(entry, second_symbols(script_, entry, column));
    if (std::ranges::all_of(ways, [](const auto& way) { return way.second == Filter::anything; }))
      return std::nullopt;
    if (const auto known = further_.find(ways); known != further_.end()) return known->second;
    const uint32_t table = size32(script_.tables);
    script_.charge.add(2 * sizeof(uint32_t) * class_count_);
    budget_.tick(ways.size() * class_count_);
    std::vector<uint32_t> left;
    for (uint32_t second = 0; second < class_count_; ++second) {
      left.clear();
      for (const auto& [entry, filter] : ways) {
        if (script_.context.program().admits(filter, second)) left.push_back(entry);
      }
      script_.tables.push_back(choose(left, false));
    }
    code_.push_back({.action = Action::look_further, .table = table});
    script_.origins.emplace_back();
    return further_[ways] = size32(code_) - 1;
  }

  uint32_t add_table(std::span<const Way> ways, const Routine& routine, bool may_be_inline) {
    const bool is_settling = settles(routine);
    const bool has_cursor = routine.mode == from_start && routine.outputs == 1;
    script_.charge.add(2 * sizeof(uint32_t) * class_count_);
    const uint32_t table = size32(script_.tables);
    script_.tables.resize(table + class_count_ + 1);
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
      if (entries != previous) entry = choose(entries, is_settling);
      previous.swap(entries);
      std::optional<uint32_t> better;
      if (may_be_inline && previous.size() == 1 && column < class_count_)
        better = frameless_.inline_node(entry, column);
      if (has_cursor && previous.size() > 1 && column != SymbolClasses::edge && column < class_count_ &&
          routine.aim != Aim::trace)
        better = look_further(previous, column);
      script_.tables[table + column] = better.value_or(entry);
    }
    return table;
  }

  /// Fills the two tables after this one, for the only seed of a frame. It passes over members that would
  /// only hand it on, and their nodes become one chain.
  void add_short_cuts(uint32_t table) {
    // Gives the `grow` to which the seed goes with nothing added, if it is no answer there.
    const auto handed_on = [&](uint32_t entry, uint32_t column) -> const Instruction* {
      const Instruction& first = code_[entry];
      if (column == class_count_ || first.action != Action::take_seed || first.has_denials ||
          first.label != Label::absent)
        return nullptr;
      const Instruction& last = code_[frameless_.first_in_doubt(entry + 1, column)];
      const bool only_hands_on = last.action == Action::grow &&
                                 !script_.context.program().admits(last.filter, column) &&
                                 (last.keep == Keep::nothing ||
                                  (last.shape().kind() != Shape::Kind::dropped && !script_.has_weights));
      return only_hands_on ? &last : nullptr;
    };
    for (uint32_t column = 0; column <= class_count_; ++column) {
      uint32_t entry = script_.tables[table + column];
      uint32_t chain = 0;
      for (; const Instruction* last = handed_on(entry, column); budget_.tick()) {
        if (last->keep != Keep::nothing && last->shape().is_node())
          chain = frameless_.node_over(chain, last->shape());
        entry = script_.tables[last->table + column];
      }
      script_.tables[table + class_count_ + 1 + column] = entry;
      script_.tables[table + 2 * (class_count_ + 1) + column] = chain;
    }
  }

  /// With room for its short cuts after it.
  uint32_t add_growth_table(uint32_t id) {
    const uint32_t table = add_table(growths_[id], script_.routines[id], false);
    const auto own = script_.tables.begin() + table;
    const std::vector<uint32_t> entries(own, own + class_count_ + 1);
    growth_tables_.push_back(size32(script_.tables));
    script_.tables.insert(script_.tables.end(), entries.begin(), entries.end());
    script_.tables.resize(script_.tables.size() + 2 * entries.size());
    return growth_tables_.back();
  }

  void add_tables(std::span<const uint32_t> members) {
    Routine& leader = script_.routines[members[0]];
    std::vector<Way> seeds;
    for (const uint32_t id : members) {
      const uint32_t growth = leader.is_family ? add_growth_table(id) : 0;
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
    if (leader.mode == from_start && leader.outputs == 1) {
      const uint32_t table = add_table(seeds, leader, !leader.is_family && !leader.needs_a_frame);
      for (const uint32_t id : members) {
        script_.routines[id].table = table;
        script_.routines[id].lookahead = script_.point_of(std::array{int64_t{1}}, 0);
      }
    } else if (leader.aim != Aim::trace && script_.context.tuning().lookahead &&
               find_lookahead_point(script_, members[0], seeds)) {
      leader.table = add_table(seeds, leader, false);
    } else {
      std::vector<uint32_t> entries(seeds.size());
      std::ranges::transform(seeds, entries.begin(), &Way::entry);
      leader.entry = choose(entries, settles(leader));
    }
  }

  void direct_call(uint32_t pc) {
    if (callee(pc) == none<uint32_t>) return;
    const Routine& routine = script_.routines[callee(pc)];
    code_[pc].table = routine.mode == from_start && routine.outputs == 1 ? routine.table : none<uint32_t>;
    code_[pc].member = routine.member;
    if (code_[pc].action < Action::enter) code_[pc].subject = routine.family;
  }

  void spell_filters() {
    Filter last = Filter::anything;
    for (const Instruction& each : code_)
      last = std::max({last, each.filter, each.action == Action::peek ? each.before() : last});
    for (const Loop& loop : script_.loops) last = std::max(last, loop.sure);
    for (const InlineRun& inline_run : script_.inline_runs) last = std::max(last, inline_run.open);
    for (const Lexeme& lexeme : script_.lexemes) last = std::max({last, lexeme.start, lexeme.sure});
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
      growths_;  ///< For each member of a family, the ways that start with it.
  std::map<std::pair<uint32_t, uint32_t>, uint32_t> choices_;
  std::map<std::vector<std::pair<uint32_t, Filter>>, uint32_t> further_;
  std::vector<uint32_t> growth_tables_;
  Frameless frameless_;
};

}  // namespace

void link(Script& script, std::deque<Sketch>& sketches, Filter after_root) {
  Linker(script, sketches).run(after_root);
}

}  // namespace rcg::core
