// Writes what will run for a match and for the first tree, as the engine chooses it.
#include "study/report/plan_text.hpp"

#include "compiling/for_descent/script_writer.hpp"
#include "compiling/for_machine/planner.hpp"
#include "running/engine/engine.hpp"
#include "study/report/script_text.hpp"

namespace rcg::core {
namespace {

std::string variant(const Procedure& procedure) {
  if (procedure.reach != unbounded) return concat(", up to length ", procedure.reach);
  return procedure.is_base ? ", without left recursion" : "";
}

class ProcedurePrinter {
 public:
  ProcedurePrinter(Planner& planner, Listing& listing)
      : program_(planner.program()), ops_{planner.context().grammar(), program_}, listing_(listing) {}

  void print() {
    for (const Procedure& procedure : program_.procedures) add_procedure(procedure);
  }

 private:
  std::string describe(const Op& op) const {
    if (op.code != Code::call) return ops_.describe(op);
    const Procedure& callee = program_.procedures[op.procedure()];
    return concat(op.negated ? "not "
                  : op.tail  ? "jump to "
                             : "call ",
                  ops_.call(op, callee.predicate, callee.mode), variant(callee),
                  op.expects ? ", by listing its ends" : "",
                  op.tries_pushdown ? ", by a pushdown automaton if it can" : "");
  }

  void add_procedure(const Procedure& procedure) {
    listing_.add_paragraph(
        concat(procedure.is_entrance ? "to match " : "",
               ops_.head(procedure.predicate, procedure.mode, procedure.inputs + procedure.outputs),
               variant(procedure), ':'));
    struct Item {
      uint32_t op;
      uint32_t depth;
      std::string heading;
    };
    for (std::vector<Item> pending{{procedure.entry, 1, ""}}; !pending.empty();) {
      const Item item = std::move(pending.back());
      pending.pop_back();
      if (!item.heading.empty()) listing_.add_line(item.depth - 1, item.heading);
      const Op& op = program_.ops[item.op];
      if (op.code != Code::fork) {
        listing_.add_line(item.depth, describe(op));
        if (op.next != failed) pending.push_back({op.next, item.depth, ""});
        continue;
      }
      for (uint32_t k = 0; k < op.count; ++k) {
        const Branch branch = program_.branches[op.list + k];
        pending.push_back(
            {branch.op, item.depth + 1,
             concat(k + 1 == op.count ? "either" : "or",
                    branch.guard == Filter::anything ? "" : ", by the symbol at " + position_text(op.a),
                    ':')});
      }
    }
  }

  const Program& program_;
  OpText ops_;
  Listing& listing_;
};

void list_procedures(const Compiled& compiled, Purpose purpose,
                     std::span<const std::pair<PredicateId, Mode>> calls, Listing& listing, Budget& budget) {
  const PredicateId start = compiled.grammar->start;
  Planner planner(compiled, purpose == Purpose::whole_input ? compiled.for_matching(start) : start, purpose,
                  budget);
  for (const auto& [predicate, mode] : calls) planner.plan_all(compiled.for_matching(predicate), mode);
  ProcedurePrinter(planner, listing).print();
}

void list_descent(const Compiled& compiled, Aim aim, Listing& listing, Budget& budget) {
  const auto handed_over =
      list_script(*write_script(compiled, compiled.grammar->start, aim, true, budget), listing);
  if (handed_over.empty()) return;
  listing.add_paragraph("== What that descent asks the machine");
  list_procedures(compiled, Purpose::any_call, handed_over, listing, budget);
}

}  // namespace

std::string plan_text(const Compiled& compiled, Budget& budget) {
  const PredicateId start = compiled.grammar->start;
  const bool has_sentences = !descends(compiled, start, 0) && descends(compiled, start, max_input_length);
  Listing listing(budget);
  const WayToMatch way = way_to_match(compiled, start, 0);
  if (way == WayToMatch::machine) {
    listing.add_paragraph("== A match, by the machine");
    list_procedures(compiled, Purpose::whole_input, {{{start, all_known(1)}}}, listing, budget);
  } else {
    listing.add_paragraph(way == WayToMatch::descent
                              ? "== A match, by a descent"
                              : "== A match, by a pushdown automaton, and by a descent if that is stuck");
    list_descent(compiled, Aim::recognise, listing, budget);
  }
  if (has_sentences) {
    listing.add_paragraph(concat("== Trees come from the machine's chart. An input of more than ",
                                 longest_sentence, " tokens goes to a descent first."));
  } else if (descends(compiled, start, 0)) {
    listing.add_paragraph("== The first tree, by a descent");
    list_descent(compiled, Aim::first_tree, listing, budget);
  }
  return std::move(listing.text);
}

}  // namespace rcg::core
