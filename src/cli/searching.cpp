#include "searching.hpp"

#include <algorithm>
#include <array>
#include <future>
#include <numeric>
#include <utility>

#include "interrupt.hpp"

namespace rcg::cli {
namespace {

/// A shorter part would not repay the start of a thread and of its parser.
constexpr size_t least_part = size_t{1} << 16;
/// What the helpers find is held until their turn, so each takes only a share at a time.
constexpr size_t parts_for_a_job = 16;

void find_part(rcg_parser* parser, rcg_find_mode mode, rcg_range starts, const TakeFound& take) {
  const auto visit = [&](const rcg_found* found) { return take(*found), true; };
  lend(visit, [&](rcg_found_function function, void* data) {
    call(rcg_parser_find_from, parser, mode, starts, function, data);
  });
}

}  // namespace

void Search::run(rcg_parser* parser, std::string_view text, const TakeFound& take) const {
  const size_t length = rcg_parser_input_length(parser);
  // Where a longest range starts depends on all those before it.
  const size_t threads = mode == RCG_FIND_ALL ? std::clamp<size_t>(length / least_part, 1, jobs) : 1;
  if (threads == 1 && !advance) return find_part(parser, mode, {0, length}, take);
  std::vector<Parser> helpers;
  while (helpers.size() + 1 < threads) {
    helpers.push_back(make_parser(grammar, options));
    call(rcg_parser_lend_text, helpers.back().get(), text.data(), text.size());
  }
  const size_t size = std::max(least_part, length / (threads * parts_for_a_job) + 1);
  for (size_t at = 0; at < length;) {
    const auto next_part = [&] { return rcg_range{std::exchange(at, std::min(length, at + size)), at}; };
    const rcg_range own = next_part();
    std::vector<std::future<std::vector<rcg_found>>> others;
    others.reserve(helpers.size());
    for (const Parser& helper : helpers) {
      others.push_back(std::async(std::launch::async, [this, &helper, starts = next_part()] {
        block_interrupts();
        std::vector<rcg_found> held;
        find_part(helper.get(), mode, starts, [&](const rcg_found& found) { held.push_back(found); });
        return held;
      }));
    }
    find_part(parser, mode, own, [&](const rcg_found& found) {
      if (mode == RCG_FIND_LONGEST && found.answer == RCG_YES) at = std::max(at, found.range.end);
      take(found);
    });
    for (auto& other : others) std::ranges::for_each(other.get(), take);
    if (advance && at < length) advance(static_cast<double>(at) / static_cast<double>(length));
  }
}

std::string reverse_complement(std::string_view bases) {
  const bool is_rna = bases.find_first_of("Uu") != bases.npos && bases.find_first_of("Tt") == bases.npos;
  const std::string_view from = "ACGTURYKMBVDHacgturykmbvdh";
  const std::string_view to = is_rna ? "UGCAAYRMKVBHDugcaayrmkvbhd" : "TGCAAYRMKVBHDtgcaayrmkvbhd";
  std::array<char, 128> complement{};
  std::iota(complement.begin(), complement.end(), 0);
  for (size_t k = 0; k < from.size(); ++k) complement[static_cast<uint8_t>(from[k])] = to[k];
  std::string other(bases.rbegin(), bases.rend());
  for (char& base : other) {
    if (static_cast<uint8_t>(base) >= complement.size())
      fail("this input is not ASCII, so it has no other strand; leave out --both-strands");
    base = complement[static_cast<uint8_t>(base)];
  }
  return other;
}

}  // namespace rcg::cli
