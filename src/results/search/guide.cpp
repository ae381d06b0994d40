// Viterbi inside and outside costs, by length of range. Within one length, costs move along chains
// until none falls; that ends because no cost is negative. A symbol has the same cost for being empty
// at every position, so a child that can be empty makes a chain of its production.
// Time is cubic in the input and linear in the productions that its words allow; memory is quadratic.
#include "results/search/guide.hpp"

namespace rcg::core {
namespace {

constexpr size_t most_joined = size_t{1} << 24;
constexpr MinPlus::Lengths no_lengths{1 << 30, -1};

}  // namespace

Guide::Guide(const Binarised& binarised, const Projection& projection, const Leaves& leaves,
             std::span<const float> shares, uint32_t vector_target, Budget& budget)
    : binarised_(binarised),
      projection_(projection),
      leaves_(leaves),
      loops_(min_plus_targets()[std::min<size_t>(vector_target, min_plus_targets().size() - 1)]),
      budget_(budget),
      charge_(budget),
      inside_(budget),
      outside_(budget),
      joined_(budget),
      costs_(shares.size()) {
  charge_.add(16 * size_t{leaves.all.size()} + 4 * size_t{projection.symbol_count} + 96 * shares.size());
  table_of_.resize(projection.symbol_count);
  std::vector<Digraph::Arc> by_length;
  for (const Leaf& leaf : leaves.all) {
    uint32_t& table = table_of_[binarised.labels[binarised.rules[leaf.rule].head].first_component];
    if (table == 0) table = symbol_count_++;
    by_length.push_back({leaf.range.length(), size32(by_length)});
  }
  leaves_of_length_ = Digraph(leaves.length + 1, by_length);
  list_productions(shares);
  find_empty_costs();
  list_chains();
  for (uint32_t width = leaves.length + 1; width > 0; --width) {
    rows_.push_back(static_cast<uint32_t>(table_size_));
    table_size_ += size_t{(width + row_unit - 1) / row_unit} * row_unit;
  }
  // An odd number of units keeps the same row of all tables from meeting in one set of the cache.
  table_size_ |= row_unit;
  if (table_size_ * bodies_.size() <= most_joined) joined_.extend(table_size_ * bodies_.size());
  list_splits();
  work_ = table_size_ / row_unit * (bodies_.size() * leaves.length / 8 + 4 * productions_.size());
}

void Guide::list_productions(std::span<const float> shares) {
  // Helpers come after the helpers in their bodies, and only those that are needed get a table.
  std::vector<bool> is_needed(projection_.productions.size());
  const uint32_t first_helper = binarised_.component_count;
  for (uint32_t id = 0; id < shares.size(); ++id) {
    if (std::isinf(shares[id]) || projection_.productions[id].head >= first_helper) continue;
    for (uint32_t next = id; !is_needed[next];) {
      is_needed[next] = true;
      const Projection::Production& production = projection_.productions[next];
      if (table_of_[production.head] == 0) table_of_[production.head] = symbol_count_++;
      if (production.left >= first_helper) next = projection_.of_helper[production.left - first_helper];
    }
  }
  std::vector<Digraph::Arc> by_head;
  for (uint32_t id = 0; id < shares.size(); ++id) {
    budget_.tick(2);
    if (!is_needed[id]) continue;
    const Projection::Production& production = projection_.productions[id];
    productions_.push_back(id);
    if (production.right == no_id) continue;
    by_head.push_back({table_of_[production.head], id});
    const uint32_t left = table_of_[production.left];
    const uint32_t right = table_of_[production.right];
    if (bodies_.empty() || bodies_.back().left != left || bodies_.back().right != right)
      bodies_.push_back({left, right, 0});
    heads_.push_back({table_of_[production.head], 0});
    head_productions_.push_back(id);
    bodies_.back().end_head = size32(heads_);
  }
  splits_of_ = Digraph(symbol_count_, by_head);
}

void Guide::list_splits() {
  std::vector<uint32_t> body_of(costs_.size());
  for (uint32_t body = 0, head = 0; body < bodies_.size(); ++body) {
    while (head < bodies_[body].end_head) body_of[head_productions_[head++]] = body;
  }
  for (uint32_t head = 0; head < symbol_count_; ++head) {
    for (const uint32_t id : splits_of_[head]) {
      const auto [left, right, end_head] = bodies_[body_of[id]];
      // A join leaves the cuts at the very ends to the chains.
      const bool is_joined =
          !joined_.empty() && empty_costs_[left] == beyond && empty_costs_[right] == beyond;
      splits_.push_back({left, right, is_joined ? body_of[id] : MinPlus::unjoined});
    }
  }
}

void Guide::find_empty_costs() {
  empty_costs_.assign(symbol_count_, beyond);
  for (const uint32_t index : leaves_of_length_[0]) {
    const Leaf& leaf = leaves_.all[index];
    Cost& cost = empty_costs_[table_of_[binarised_.labels[binarised_.rules[leaf.rule].head].first_component]];
    cost = std::min(cost, cost_of(leaf));
  }
  for (bool has_fallen = !leaves_of_length_[0].empty(); std::exchange(has_fallen, false);) {
    budget_.tick(productions_.size());
    for (const uint32_t id : productions_) {
      const Projection::Production& production = projection_.productions[id];
      Cost cost = plus(costs_[id], empty_costs_[table_of_[production.left]]);
      if (production.right != no_id) cost = plus(cost, empty_costs_[table_of_[production.right]]);
      Cost& least = empty_costs_[table_of_[production.head]];
      has_fallen |= cost < least;
      least = std::min(least, cost);
    }
  }
}

void Guide::list_chains() {
  for (const uint32_t id : productions_) {
    const Projection::Production& production = projection_.productions[id];
    const uint32_t head = table_of_[production.head];
    const uint32_t left = table_of_[production.left];
    const uint32_t right = production.right == no_id ? no_id : table_of_[production.right];
    if (head != left && (right == no_id || empty_costs_[right] != beyond))
      chains_.push_back({head, left, right, id});
    if (head != right && right != no_id && empty_costs_[left] != beyond)
      chains_.push_back({head, right, left, id});
  }
  std::vector<Digraph::Arc> by_child;
  std::vector<Digraph::Arc> by_head;
  std::vector<Digraph::Arc> calls;
  for (const Chain& chain : chains_) {
    by_child.push_back({chain.child, size32(calls)});
    by_head.push_back({chain.head, size32(calls)});
    calls.push_back({chain.head, chain.child});
  }
  up_.chains = Digraph(symbol_count_, by_child);
  down_.chains = Digraph(symbol_count_, by_head);
  const Components components = strong_components(Digraph(symbol_count_, calls), budget_);
  for (uint32_t component = 0; component < components.members.size(); ++component) {
    const std::span<const uint32_t> members = components.members[component];
    up_.order.insert(up_.order.end(), members.begin(), members.end());
  }
  down_.order.assign(up_.order.rbegin(), up_.order.rend());
}

Cost Guide::cost_of(const Chain& chain) const {
  return plus(costs_[chain.production], chain.empty == no_id ? 0 : empty_costs_[chain.empty]);
}

void Guide::set_costs(std::span<const float> shares) {
  for (const uint32_t id : productions_) costs_[id] = in_units(shares[id]);
  find_empty_costs();
  for (size_t index = 0; index < heads_.size(); ++index)
    heads_[index].cost = costs_[head_productions_[index]];
  MinPlus::Split* next = splits_.data();
  for (uint32_t head = 0; head < symbol_count_; ++head) {
    for (const uint32_t id : splits_of_[head]) {
      next->cost = costs_[id];
      (next++)->is_used = false;
    }
  }
  for (Links* links : {&up_, &down_}) {
    links->links.clear();
    for (uint32_t symbol = 0; symbol < symbol_count_; ++symbol) {
      for (const uint32_t index : links->chains[symbol]) {
        const Chain& chain = chains_[index];
        links->links.push_back({links == &up_ ? chain.head : chain.child, cost_of(chain)});
      }
    }
  }
}

MinPlus Guide::tables() {
  return {inside_.data(), outside_.data(),    table_size_,   rows_.data(),   leaves_.length, lengths_.data(),
          heads_.data(),  is_changed_.data(), symbol_count_, joined_.data(), bodies_.data(), bodies_.size()};
}

// `admit(symbol)` hears of each changed row, and says whether to spread it.
template <class Admit>
void Guide::close(const MinPlus all, Cost* table, const Links& links, uint32_t length, Admit admit) {
  const uint32_t width = leaves_.length - length + 1;
  for (bool has_spread = true; std::exchange(has_spread, false);) {
    budget_.tick(symbol_count_ / 4 + links.links.size() * width / 32);
    for (const uint32_t symbol : links.order) {
      if (all.is_changed[symbol] == 0) continue;
      all.is_changed[symbol] = 0;
      const std::span<const uint32_t> own = links.chains[symbol];
      if (!admit(symbol) || own.empty()) continue;
      loops_.spread(all, table + rows_[length], width, symbol,
                    {&links.links[own.data() - links.chains[0].data()], own.size()});
      has_spread = true;
    }
  }
}

void Guide::join(uint32_t length) {
  constexpr size_t batch = 256;
  const MinPlus all = tables();
  for (size_t first = 0; first < bodies_.size(); first += batch) {
    const auto some = std::span(bodies_).subspan(first, std::min(batch, bodies_.size() - first));
    budget_.tick(some.size() * (1 + size_t{length} * (leaves_.length - length) / 32));
    loops_.join(all, some, length);
  }
}

// One table more than the symbols need, for the loops to overrun.
void Guide::clear(Buffer<Cost>& tables) const { tables.assign((symbol_count_ + 1) * table_size_, beyond); }

float Guide::find_inside(std::span<const float> shares) {
  set_costs(shares);
  clear(inside_);
  lengths_.assign(symbol_count_, no_lengths);
  is_changed_.assign(symbol_count_, 0);
  for (uint32_t symbol = 0; symbol < symbol_count_; ++symbol) {
    if (empty_costs_[symbol] == beyond) continue;
    std::fill_n(&inside_[symbol * table_size_], leaves_.length + 1, empty_costs_[symbol]);
    lengths_[symbol] = {0, 0};
  }
  for (uint32_t length = 1; length <= leaves_.length; ++length) {
    join(length);
    for (const uint32_t index : leaves_of_length_[length]) {
      const Leaf& leaf = leaves_.all[index];
      const uint32_t component = binarised_.labels[binarised_.rules[leaf.rule].head].first_component;
      Cost& cost = inside_[cell(component, leaf.range.start, leaf.range.end)];
      cost = std::min(cost, cost_of(leaf));
      is_changed_[table_of_[component]] = 1;
    }
    close(tables(), inside_.data(), up_, length, [&](uint32_t symbol) {
      lengths_[symbol].max = static_cast<int32_t>(length);
      lengths_[symbol].min = std::min(lengths_[symbol].min, lengths_[symbol].max);
      return true;
    });
  }
  return inside(cell(binarised_.labels[binarised_.start].first_component, 0, leaves_.length));
}

// The best parse through a cell passes through cells above it whose best parses are no dearer. So cells
// past the limit need not be followed down.
void Guide::find_outside(double dearest) {
  const Cost limit = std::min<Cost>(in_units(dearest), beyond - 1);
  clear(outside_);
  outside_[cell(binarised_.labels[binarised_.start].first_component, 0, leaves_.length)] = 0;
  MinPlus all = tables();
  is_changed_.assign(size_t{symbol_count_} * (leaves_.length + 1), 0);
  is_changed_[size_t{symbol_count_} * leaves_.length +
              table_of_[binarised_.labels[binarised_.start].first_component]] = 1;
  std::vector<uint32_t> last_within(symbol_count_, no_id);
  for (uint32_t length = leaves_.length + 1; length-- > 0;) {
    all.is_changed = &is_changed_[size_t{symbol_count_} * length];
    close(all, outside_.data(), down_, length, [&](uint32_t symbol) {
      if (loops_.is_within(all, symbol, length, limit)) last_within[symbol] = length;
      return last_within[symbol] == length;
    });
    MinPlus::Split* next = splits_.data();
    for (uint32_t head = 0; head < symbol_count_; next += splits_of_[head++].size()) {
      if (last_within[head] != length) continue;
      budget_.tick(splits_of_[head].size() * (1 + size_t{length} * (leaves_.length - length) / 32));
      loops_.split(all, head, length, limit, {next, splits_of_[head].size()});
    }
  }
  is_admitted_.assign(projection_.productions.size(), 0);
  for (const uint32_t id : productions_) {
    const Projection::Production& production = projection_.productions[id];
    const uint32_t rarer =
        std::max(last_within[table_of_[production.head]], last_within[table_of_[production.left]]);
    is_admitted_[id] = rarer != no_id ? 1 : 0;
  }
  const MinPlus::Split* next = splits_.data();
  for (uint32_t head = 0; head < symbol_count_; ++head) {
    for (const uint32_t id : splits_of_[head]) is_admitted_[id] = (next++)->is_used ? 1 : 0;
  }
}

bool Guide::admits(uint32_t rule) const {
  return std::ranges::all_of(projection_.of_rule[rule], [&](uint32_t id) { return is_admitted_[id] != 0; });
}

// True if the span's cost comes from a leaf or from two shorter spans, which are then left pending.
bool Guide::cut_best(const Span& span, std::vector<Span>& pending, std::vector<uint32_t>& used) const {
  const auto [start, end] = span.range;
  const Cost cost = inside_of(span.symbol, start, end);
  for (const uint32_t id : splits_of_[span.symbol]) {
    const Projection::Production& production = projection_.productions[id];
    budget_.tick(end - start);
    const uint32_t left = table_of_[production.left];
    const uint32_t right = table_of_[production.right];
    for (Position cut = start + 1; cut < end; ++cut) {
      if (inside_of(left, start, cut) + inside_of(right, cut, end) + costs_[id] != cost) continue;
      pending.push_back({left, {start, cut}});
      pending.push_back({right, {cut, end}});
      used.push_back(id);
      return true;
    }
  }
  return std::ranges::any_of(leaves_of_length_[end - start], [&](uint32_t index) {
    const Leaf& leaf = leaves_.all[index];
    return leaf.range == span.range && cost_of(leaf) == cost &&
           table_of_[binarised_.labels[binarised_.rules[leaf.rule].head].first_component] == span.symbol;
  });
}

std::vector<uint32_t> Guide::best_productions() const {
  std::vector<uint32_t> used;
  std::vector<Span> pending{
      {table_of_[binarised_.labels[binarised_.start].first_component], {0, leaves_.length}}};
  std::vector<uint32_t> reached;
  std::vector<uint32_t> reached_by(symbol_count_, no_id);
  while (!pending.empty()) {
    const auto [top, range] = pending.back();
    pending.pop_back();
    // Breadth first, because chains that cost nothing may form a cycle.
    reached.assign(1, top);
    for (size_t next = 0; next < reached.size(); ++next) {
      uint32_t symbol = reached[next];
      if (cut_best({symbol, range}, pending, used)) {
        for (; symbol != top; symbol = chains_[reached_by[symbol]].head)
          used.push_back(chains_[reached_by[symbol]].production);
        break;
      }
      for (const uint32_t index : down_.chains[symbol]) {
        const Chain& chain = chains_[index];
        if (chain.child == top || reached_by[chain.child] != no_id ||
            inside_of(chain.child, range.start, range.end) + cost_of(chain) !=
                inside_of(symbol, range.start, range.end))
          continue;
        reached_by[chain.child] = index;
        reached.push_back(chain.child);
      }
    }
    for (const uint32_t symbol : reached) reached_by[symbol] = no_id;
  }
  return used;
}

}  // namespace rcg::core
