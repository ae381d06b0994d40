#include "compiling/for_descent/clause_writer.hpp"

#include <bit>

#include "compiling/for_descent/anchors.hpp"
#include "compiling/for_descent/fences.hpp"

namespace rcg::core {
namespace {

class ClauseWriter : Scheduler {
 public:
  ClauseWriter(ScriptWriter& writer, Sketch& sketch, const Alternative& alternative,
               const Procedure& procedure, Join& join, std::vector<Op>& ops)
      : Scheduler(writer.script().context, join, procedure, ops),
        writer_(writer),
        script_(writer.script()),
        sketch_(sketch),
        unit_(writer.rules()[sketch.unit]),
        alternative_(alternative),
        clause_(*alternative.clause),
        ops_(ops),
        plan_{writer, join, knowledge_, is_called_, std::vector<uint32_t>(join.calls.size())},
        scratches_(join.calls.size()),
        children_(join.calls.size()) {
    if (const std::vector<Point> ends = points_of(join.head, ~sketch.mode & every_end); !ends.empty())
      limited_ = ends[0];
    for (const Call& call : clause_.calls)
      stops_.push_back(!call.arguments.empty()
                           ? writer.outlook().after_call(unit_, clause_, call, call.arguments.size() - 1)
                           : Filter::anything);
    if (sketch.mode == from_start) way_.start = start_of(clause_.arguments[0]);
    if (sketch.mode == from_start && !clause_.arguments[0].empty()) {
      const std::span<const Term> rest = std::span(clause_.arguments[0]).subspan(1);
      after_first_term_ = {start_of(rest), context_.view().bounds(rest).min == 0};
    }
  }

  Way run() {
    emit({.action = Action::enter});
    if (sketch_.is_search) scan_for_anchor();
    schedule();
    conclude();
    sketch_.guesses = sketch_.guesses || open_guesses_ > 0;
    return place_code();
  }

 private:
  Filter start_of(std::span<const Term> terms) {
    BitSets first(1, context_.facts().classes.size());
    const bool may_be_empty = context_.view().add_symbols(Side::first, terms, first[0]);
    Filters& filters = context_.filters();
    return filters.either(filters.of(first[0]), may_be_empty ? sketch_.next.any : filters.nothing());
  }

  // The instructions are held back, because another routine may be written meanwhile.
  void emit(Instruction instruction, Site site = {}, Operands ranges = {}) {
    site.clause = alternative_.id;
    code_.emplace_back(instruction, Origin{site, ranges});
  }
  void emit(Instruction instruction, const Goal& goal, Site site = {}, Operands ranges = {}) {
    instruction.subject = size32(script_.goals);
    script_.goals.push_back(goal);
    emit(instruction, site, ranges);
  }
  void emit_pure_test(const Op& op, Site site, Operands ranges = {}) {
    Instruction& last = code_.back().first;
    if (last.action == Action::test && sketch_.aim != Aim::trace && last.test_count < UINT16_MAX &&
        last.first_test() + last.test_count == script_.tests.size()) {
      ++last.test_count;
    } else {
      emit({.action = Action::test, .test_count = 1, .subject = size32(script_.tests)}, site, ranges);
    }
    script_.tests.push_back(op);
  }
  Way place_code() {
    code_[0].first.subject = knowledge_.new_registers(0);
    way_.entry = size32(script_.code);
    if (way_.lead != failed) way_.lead += way_.entry;
    if (way_.tail != failed) way_.tail += way_.entry;
    for (const auto& [instruction, origin] : code_) way_.last = writer_.emit(instruction, origin);
    return way_;
  }

  /// Takes over what Knowledge has emitted.
  void settle() override {
    knowledge_.settle();
    for (const Op& op : std::exchange(ops_, {})) {
      if (op.code == Code::solve) {
        emit({.action = Action::solve}, Goal{op});
      } else if (op.code == Code::run_test) {
        emit({.action = Action::check}, Goal{op}, {.kind = Site::Kind::run, .run = op.run()});
      } else if (op.code == Code::admits) {
        emit_pure_test(op, {.kind = Site::Kind::symbol, .run = op.run(), .offset = op.offset_in_run()});
      } else {
        emit_pure_test(op,
                       {.kind = op.code == Code::same_symbol ? Site::Kind::same_symbol : Site::Kind::fit});
      }
    }
  }
  /// Gives the operation its registers. The tests that this calls for come with the next `settle`.
  Op generate(const Op& op, std::span<const Point> points) {
    knowledge_.generate(op, points);
    const Op placed = ops_.front();
    ops_.erase(ops_.begin());
    return placed;
  }

  bool is_within_limit(Point point) { return limited_ && join_.distances.implies(point, *limited_); }
  Aim aim_of(const CallGoal& call) const { return writer_.aim_of(unit_of(call.predicate), sketch_.aim); }
  Next next_after(uint32_t call) const { return {stops_[call], stops_[call]}; }

  void scan_for_anchor() {
    settle();
    const std::optional<Boundary> boundary = add_anchor(script_, join_);
    if (!boundary || knowledge_.knows(*boundary)) {
      script_.lacks_an_anchor = true;
      return;
    }
    const Point point{*boundary, 0};
    emit({.action = Action::scan},
         {.op = generate({.code = Code::enumerate}, {&point, 1}), .anchor = size32(script_.anchors) - 1});
  }

  /// A plugin's search does, and so does a call that recurs from the end of a range.
  bool reads_all_the_rest(const Choice& choice) const {
    if (choice.kind != Choice::Kind::call)
      return choice.kind == Choice::Kind::solve && choice.cost >= Choice::guessing;
    const CallGoal& call = join_.calls[choice.index];
    return context_.facts().predicates[call.predicate].recursive &&
           std::ranges::any_of(call.arguments, [&](Span span) { return !knowledge_.knows(span.start); });
  }

  /// A helper may tie ranges that are loose here to those that are not.
  std::optional<Choice> call_with_loose_ranges() {
    for (uint32_t index = 0; index < join_.calls.size(); ++index) {
      const CallGoal& call = join_.calls[index];
      const Mode mode = mode_of(call, knowledge_);
      if (call.negated || call.arguments.size() < 2 || mode == 0 ||
          mode == all_known(size32(call.arguments)) ||
          context_.grammar().predicates[call.predicate].external ||
          context_.facts().predicates[call.predicate].recursive)
        continue;
      if (writer_.needs_no_guess(
              writer_.routine(unit_of(call.predicate), mode, aim_of(call), next_after(index))))
        return Choice{.cost = Choice::guessing - 1, .kind = Choice::Kind::call, .index = index};
    }
    return std::nullopt;
  }

  /// To try a few starts costs a constant, where a callee that is given none may try every position. A trace
  /// tries any number, since a call that fails on its way backward leaves no place to blame.
  std::optional<Choice> few_starts(const CallGoal& call) {
    for (const Span span : call.arguments) {
      if (knowledge_.knows(span.start)) continue;
      const Choice scan = Chooser{context_, join_, knowledge_}.best({span.start.boundary}, false);
      const bool are_few = scan.kind == Choice::Kind::enumerate && scan.from.boundary == scan.limit.boundary;
      if (are_few || sketch_.aim == Aim::trace) return scan;
    }
    return std::nullopt;
  }

  /// A helper that only compares ranges would offer every end, where a rule that reads one offers few.
  std::optional<Choice> reader_before_helper(const Choice& choice) {
    const CallGoal& helper = join_.calls[choice.index];
    if (helper.arguments.size() < 2 ||
        context_.facts().component(helper.predicate) == context_.facts().component(clause_.predicate))
      return std::nullopt;
    const auto reader = std::ranges::find_if(join_.calls, [&](const CallGoal& call) {
      return call.arguments.size() == 1 && mode_of(call, knowledge_) == from_start && is_a_reader(call);
    });
    if (reader == join_.calls.end() ||
        writer_.needs_no_guess(writer_.routine(unit_of(helper.predicate), mode_of(helper, knowledge_),
                                               aim_of(helper), next_after(choice.index))))
      return std::nullopt;
    return Choice{.cost = choice.cost,
                  .kind = Choice::Kind::call,
                  .index = static_cast<uint32_t>(reader - join_.calls.begin())};
  }

  bool is_a_reader(const CallGoal& call) const {
    return !call.negated && !context_.grammar().predicates[call.predicate].external &&
           !captures_anything(context_.grammar(), call.predicate);
  }

  /// The one range that a solver of many facts lacks, if a rule can read it from its start. In
  /// `At(O, X), Word(X)`, Word finds the end of X in one pass, where At would offer every end.
  uint32_t range_for_a_reader(const Choice& choice) const {
    const CallGoal& call = join_.calls[choice.index];
    const auto& predicates = context_.grammar().predicates;
    const Mode missing = all_known(size32(call.arguments)) & ~mode_of(call, knowledge_);
    const auto range = static_cast<uint32_t>(std::countr_zero(missing) / 2);
    if (predicates[call.predicate].external->solvers[choice.solver].yield != Yield::many ||
        missing != Mode{3} << 2 * range)
      return none<uint32_t>;
    const bool has_reader = std::ranges::any_of(join_.calls, [&](const CallGoal& other) {
      return is_a_reader(other) && std::ranges::any_of(other.arguments, [&](Span span) {
               return span.start == call.arguments[range].start && span.end == call.arguments[range].end;
             });
    });
    return has_reader ? range : none<uint32_t>;
  }

  Choice reconsider(const Choice& cheapest) override {
    Choice choice = cheapest;
    if (choice.kind == Choice::Kind::call) choice = reader_before_helper(choice).value_or(choice);
    if (choice.kind == Choice::Kind::call) choice = few_starts(join_.calls[choice.index]).value_or(choice);
    if (choice.cost >= Choice::guessing) choice = call_with_loose_ranges().value_or(choice);
    if (reads_all_the_rest(choice)) choice = fenced_enumeration(plan_).value_or(choice);
    if (choice.kind == Choice::Kind::solve) choice.start_only = range_for_a_reader(choice);
    open_guesses_ += choice.cost >= Choice::guessing ? 1 : 0;
    is_guessing_ = choice.cost >= Choice::guessing;
    return choice;
  }

  std::optional<Boundary> nearby(Boundary unknown) override {
    return sketch_.is_search ? nearest_known(join_, knowledge_.known(), unknown) : std::nullopt;
  }

  void emit_scan(Op op, const Choice& choice) override {
    OpenRange reading{.span = {choice.from, choice.point}, .limit = choice.limit};
    if (choice.kind == Choice::Kind::scan_run) reading.run = op.run();
    Ceiling ceiling{.is_within_limit = choice.side == Side::first && is_within_limit(choice.point)};
    if (op.is(Code::enumerate, Code::run_forward)) add_fence(reading, ceiling);
    emit({.action = Action::scan}, {generate(op, {&choice.point, 1}), ceiling},
         {.kind = Site::Kind::run, .run = reading.run});
  }

  void add_fence(const OpenRange& reading, Ceiling& ceiling) {
    std::optional<Fence> fence = plan_fence(plan_, reading, ceiling);
    if (!fence) return;
    ceiling = fence->ceiling;
    open_guesses_ -= is_guessing_ && ceiling.fence != 0 ? 1 : 0;
    emit({.action = Action::fence, .subject = size32(script_.fences)});
    script_.fences.push_back(std::move(*fence));
  }

  void emit_solver(Op op, const Choice& choice, std::span<const Point> given) override {
    const uint32_t index = choice.index;
    const CallGoal& call = join_.calls[index];
    std::vector<Point> points = points_of(call.arguments, every_boundary);
    Goal goal{op};
    goal.start_only = choice.start_only;
    for (uint32_t k = 1; k < points.size(); k += 2) {
      if (knowledge_.knows(points[k]) || !is_within_limit(points[k])) continue;
      goal.ceiling.is_within_limit = true;
      goal.bounded = k / 2;
    }
    // An unknown end holds only a bound, so a trace shows it where its range starts, and the same for a
    // start.
    std::vector<Point> shown(given.size());
    for (size_t k = 0; k < shown.size(); ++k)
      shown[k] =
          given[knowledge_.knows(points[k]) || (k % 2 == 0 && !knowledge_.knows(points[k + 1])) ? k : k ^ 1];
    const Operands ranges = plan_.operands(shown);
    if (const size_t k = choice.start_only; k != none<uint32_t>) points[2 * k + 1] = points[2 * k];
    goal.op = generate(goal.op, points);
    emit({.action = Action::solve_by_plugin}, goal,
         {.kind = Site::Kind::solver, .predicate = call.predicate, .term = index}, ranges);
  }

  void emit_call(uint32_t index) override {
    const CallGoal& call = join_.calls[index];
    const Mode mode = mode_of(call, knowledge_);
    const std::vector<Point> outputs = points_of(call.arguments, ~mode);
    Goal goal{.op = {.code = Code::call},
              .bounded = none<uint32_t>,
              .routine = writer_.routine(unit_of(call.predicate), mode, aim_of(call), next_after(index)),
              .scratch = knowledge_.new_registers(2)};
    set_list(goal.op, points_of(call.arguments, mode));
    const bool leads = sketch_.mode == from_start && unit_.arity == 1 && mode == from_start &&
                       outputs.size() == 1 && call.arguments[0].start == join_.head[0].start &&
                       join_.distances.implies(call.arguments[0].end, join_.head[0].end) &&
                       std::ranges::all_of(std::span(code_).subspan(1), [](const auto& each) {
                         return each.first.action == Action::test;
                       });
    if (const Mode ends = ~mode & every_end & all_known(size32(call.arguments)); ends != 0) {
      const int first_end = std::countr_zero(ends);
      const Span span = call.arguments[first_end / 2];
      const Point limit = knowledge_.bound(span.end, Direction::up);
      const bool recurs =
          context_.facts().component(call.predicate) == context_.facts().component(clause_.predicate);
      goal.bounded = std::popcount(~mode & ((Mode{1} << first_end) - 1));
      goal.op.b = knowledge_.operand(limit);
      goal.ceiling.is_within_limit = is_within_limit(span.end);
      if (mode == from_start && outputs.size() == 1 && !(leads && recurs))
        add_fence({.span = span, .limit = limit, .call = index, .stop = stops_[index], .recurs = recurs},
                  goal.ceiling);
    }
    if (leads && code_.back().first.action != Action::fence) note_lead(index);
    goal.op = generate(goal.op, outputs);
    emit({.action = Action::ask,
          .keep = builds(aim_of(call)) ? Keep::record : Keep::nothing,
          .filter = mode == all_known(size32(call.arguments)) >> 1 ? stops_[index] : Filter::anything},
         goal);
    scratches_[index] = goal.scratch;
    last_asked_ = index;
  }

  void note_lead(uint32_t index) {
    way_.lead = size32(code_);
    const Argument& head = clause_.arguments[0];
    if (!head.empty() && head[0].is_variable() && clause_.calls[index].arguments[0] == Argument{head[0]})
      std::tie(way_.after_lead, way_.may_end_with_lead) = after_first_term_;
  }

  void emit_test(uint32_t index) override {
    const CallGoal& call = join_.calls[index];
    const std::vector<Point> points = points_of(call.arguments, every_boundary);
    const Site site{.kind = call.negated ? Site::Kind::negation : Site::Kind::call,
                    .predicate = call.predicate,
                    .term = index};
    const Operands ranges = plan_.operands(points);
    const bool needs_node = builds(aim_of(call)) && !call.negated;
    if (!call.negated && captures_anything(context_.grammar(), call.predicate)) return;
    Goal goal{.op = {.code = Code::call, .negated = call.negated, .list = ranges.list, .count = ranges.count},
              .passed = plan_.passed[index]};
    if (!points.empty()) {
      goal.op.a = knowledge_.operand(points.front());
      goal.op.b = goal.end = knowledge_.operand(points.back());
      goal.ceiling.is_within_limit = is_within_limit(points.back());
    }
    if (context_.grammar().predicates[call.predicate].external) {
      goal.op.code = Code::plugin_test;
      goal.op.subject = Subject::predicate(call.predicate);
      if (must_ask_plugin(call)) emit({.action = Action::check}, goal, site, ranges);
    } else if (const std::optional<Filter> denied =
                   call.negated ? writer_.rules().peek(clause_.calls[index]) : std::nullopt) {
      emit_pure_test({.code = Code::filter,
                      .a = goal.end,
                      .guard = context_.filters().without(Filter::anything, *denied)},
                     site, ranges);
    } else if (const std::optional<uint32_t> automaton =
                   needs_node ? std::nullopt : writer_.rules().automaton(call.predicate)) {
      goal.op.code = Code::automaton_test;
      goal.op.subject = Subject::automaton(*automaton);
      emit({.action = Action::check}, goal, site, ranges);
    } else {
      // A node must be made even for a test that is known to pass.
      if (needs_node) goal.passed = 0;
      aim_test(plan_, index, needs_node ? sketch_.aim : Aim::recognise, stops_[index], goal);
      goal.scratch = knowledge_.new_registers(2);
      emit({.action = Action::ask, .filter = stops_[index]}, goal, site, ranges);
    }
    if (needs_node) scratches_[index] = goal.scratch;
  }

  void note_call(uint32_t index) override {
    const CallGoal& call = join_.calls[index];
    const uint32_t scratch = scratches_[index];
    const Grammar& grammar = context_.grammar();
    const Label label = clause_.calls[index].label;
    const Shape leaf = captures_anything(grammar, call.predicate) && !call.negated
                           ? Shape::of(grammar, grammar.predicates[call.predicate].clauses[0])
                           : Shape::leaf(grammar, call.negated ? Shape::Kind::negation : Shape::Kind::plugin,
                                         call.predicate);
    const Keep keep = scratch != 0             ? writer_.keep(unit_of(call.predicate), sketch_.aim, label)
                      : label != Label::absent ? Keep::record
                                               : Keep::children;
    children_[index] = {leaf, scratch, keep, label,
                        plan_.operands(points_of(call.arguments, every_boundary))};
  }

  /// Whether the last instruction is a call whose ends, with no test, are those of the clause. It must move
  /// on, or else only hand inputs on, so that few such calls can follow each other at one place.
  bool ends_with_a_tail() {
    if (code_.back().first.action != Action::ask || sketch_.mode != all_known(unit_.arity) >> 1) return false;
    const Goal& goal = script_.goals[code_.back().first.goal()];
    if (goal.op.outputs != 1) return false;
    const CallGoal& call = join_.calls[last_asked_];
    const Span own = join_.head.back();
    const Span rest = call.arguments.back();
    if (script_.routines[goal.routine].mode != all_known(size32(call.arguments)) >> 1 ||
        goal.ceiling.fence != 0 || goal.op.b != Operand{end_register, 0} ||
        knowledge_.operand(own.end) != Operand{goal.op.target, 0})
      return false;
    const auto is_an_input = [&](Operand given) {
      return given.offset == 0 && given.reg < first_register + procedure_.inputs;
    };
    const std::span<const Operand> given = context_.program().list(goal.op);
    return join_.distances.implies(own.start + 1, rest.start) ||
           (join_.distances.implies(own.start, rest.start) &&
            std::all_of(given.begin(), given.end() - 1, is_an_input));
  }

  void conclude() {
    if (ends_with_a_tail()) way_.tail = size32(code_) - 1;
    const bool looks_ahead = way_.tail == failed && sketch_.mode != from_start && sketch_.aim != Aim::trace;
    for (size_t k = 0; k < join_.head.size() && looks_ahead; ++k) {
      const Filter next = writer_.outlook().after(unit_, k).any;
      if ((sketch_.mode >> (2 * k + 1) & 1) == 0 && next != Filter::anything)
        emit_pure_test({.code = Code::filter, .a = knowledge_.operand(join_.head[k].end), .guard = next}, {});
    }
    Conclusion conclusion{alternative_.shape, plan_.operands(points_of(join_.head, ~sketch_.mode))};
    conclusion.register_count = knowledge_.new_registers(0);
    if (builds(sketch_.aim)) {
      std::vector<Point> points = join_.term_ends;
      std::erase_if(points, [&](Point point) { return !knowledge_.knows(point); });
      conclusion.term_ends = plan_.operands(points);
      points.clear();
      for (const CallGoal& call : join_.calls)
        std::ranges::copy(points_of(call.arguments, every_boundary), std::back_inserter(points));
      conclusion.call_boundaries = plan_.operands(points);
      conclusion.children = children_;
      // They come in the same order as when the clause is read as a row.
      if (const auto row = writer_.rules().permuted_rows().find(alternative_.id);
          row != writer_.rules().permuted_rows().end())
        std::ranges::transform(row->second, conclusion.children.begin(),
                               [&](uint32_t call) { return children_[call]; });
    }
    emit({.action = Action::conclude,
          .keep = builds(sketch_.aim) ? Keep::record : Keep::nothing,
          .subject = size32(script_.conclusions)});
    script_.conclusions.push_back(std::move(conclusion));
  }

  ScriptWriter& writer_;
  Script& script_;
  Sketch& sketch_;
  const Unit& unit_;
  const Alternative& alternative_;
  const Clause& clause_;
  std::vector<Op>& ops_;
  ClausePlan plan_;
  std::optional<Point> limited_;  ///< The end of the head for which a caller sets a limit.
  std::vector<Filter> stops_;     ///< For each call, what can come after it.
  std::pair<Filter, bool> after_first_term_{Filter::anything, true};
  bool is_guessing_ = false;   ///< The last choice tries positions that nothing has found.
  uint32_t open_guesses_ = 0;  ///< How many have done so with no fence.
  uint32_t last_asked_ = 0;
  std::vector<uint32_t> scratches_;  ///< For each call, the registers that hold its derivation, or 0.
  std::vector<Conclusion::Child> children_;
  std::vector<std::pair<Instruction, Origin>> code_;
  Way way_;
};

}  // namespace

std::optional<Way> write_clause(ScriptWriter& writer, Sketch& sketch, const Alternative& alternative) {
  PlanContext& context = writer.script().context;
  const Clause& clause = *alternative.clause;
  const Unit& unit = writer.rules()[sketch.unit];
  const auto inputs = static_cast<uint32_t>(std::popcount(sketch.mode));
  const Procedure procedure{.predicate = clause.predicate,
                            .mode = sketch.mode,
                            .traced = sketch.aim == Aim::trace,
                            .inputs = inputs,
                            .outputs = 2 * unit.arity - inputs};
  context.set_tracing(procedure.traced);
  for (size_t k = 0; k < unit.arity; ++k)
    context.filters().set_follow(context.facts().slot(clause.predicate, k),
                                 writer.outlook().after(unit, k).any);
  context.view().read(clause);
  std::optional<Join> join = make_join(context, clause, procedure);
  if (!join) return std::nullopt;
  if (sketch.is_search) share_lengths(context.facts(), *join);
  if (sketch.is_search && !join->distances.is_satisfiable()) return std::nullopt;
  for (CallGoal& call : join->calls) {
    // Such a call finds its own end, with no automaton and no scan of the symbols that it could hold.
    call.recorded = true;
    if (call.arguments.size() != 1 || call.negated || context.grammar().predicates[call.predicate].external)
      continue;
    // A token never ends before a symbol that it would take.
    if (const std::optional<Shorthand>& lexeme = writer.rules()[unit_of(call.predicate)].lexeme;
        lexeme && lexeme->kind == Shorthand::Kind::longest && context.filters().looks_ahead()) {
      join->symbols.push_back({.source = SymbolGoal::Source::call,
                               .at = call.arguments[0].end,
                               .filter = writer.outlook().after_lexeme(lexeme->item).any,
                               .index = static_cast<uint32_t>(&call - join->calls.data())});
    }
    std::erase_if(join->runs, [&](const RunGoal& run) {
      return run.is_optional && run.span.start == call.arguments[0].start &&
             run.span.end == call.arguments[0].end;
    });
  }
  std::vector<Op> ops;
  return ClauseWriter(writer, sketch, alternative, procedure, *join, ops).run();
}

}  // namespace rcg::core
