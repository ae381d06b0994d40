// The `binary` plugin: what a number in the input says about lengths and positions.
#include "binary/checksum.hpp"
#include "binary/number.hpp"

namespace rcg::plugins {
namespace {

/// A format, and the constants that follow it.
struct Field {
  NumberFormat format;
  int64_t first = 0;
  int64_t second = 0;
};

using Declare = void (*)(rcg_binder* binder, const Field& field);

template <bool HasIntegers, Declare DeclareMore>
rcg_outcome bind_field(rcg_binder* binder) {
  if (binder->alphabet == RCG_ALPHABET_TOKENS) return refuse_tokens(binder);
  const rcg_string name = binder->string(binder, 0);
  const std::optional<NumberFormat> format = NumberFormat::named({name.data, name.length});
  if (!format) {
    return binder->fail(
        binder,
        "a number's format is u8, u16le, u16be and so on up to u64be, leb128, octal, decimal or hex, "
        "and then perhaps a mask and a shift, as in \"u8&0xF0>>4\"");
  }
  const Field field{*format, HasIntegers ? binder->integer(binder, 1) : 0,
                    HasIntegers ? binder->integer(binder, 2) : 0};
  format->declare(binder, 0);
  DeclareMore(binder, field);
  return bind_value(binder, field);
}

std::optional<uint64_t> value_of(const rcg_call* call, rcg_range range) {
  return bound<Field>(call).format.read(call, range);
}

std::optional<uint64_t> length_of(const rcg_call* call, rcg_range range) {
  const auto& [format, scale, bias] = bound<Field>(call);
  const std::optional<uint64_t> value = format.read(call, range);
  int64_t size = 0;
  if (!value || __builtin_mul_overflow(*value, scale, &size) || __builtin_add_overflow(size, bias, &size) ||
      size < 0)
    return std::nullopt;
  return size;
}

rcg_outcome test_length(rcg_call* call, const rcg_range* ranges) {
  return outcome(length_of(call, ranges[0]) == length(ranges[1]));
}

template <bool Forward>
rcg_outcome solve_length(rcg_call* call, const rcg_range* ranges) {
  const std::optional<uint64_t> size = length_of(call, ranges[0]);
  if (size && *size <= length(ranges[1])) yield_pair(call, 1, anchored(ranges[1], Forward, *size), ranges[0]);
  return RCG_DONE;
}

void declare_length(rcg_binder* binder, const Field& /*field*/) {
  binder->declare_solver(binder, both_ends(0) | RCG_START(1), RCG_YIELDS_ONE, solve_length<true>);
  binder->declare_solver(binder, both_ends(0) | RCG_END(1), RCG_YIELDS_ONE, solve_length<false>);
}

bool is_within(const Field& field, std::optional<uint64_t> value) {
  return value && *value <= INT64_MAX && static_cast<int64_t>(*value) >= field.first &&
         static_cast<int64_t>(*value) <= field.second;
}

rcg_outcome test_value(rcg_call* call, const rcg_range* ranges) {
  return outcome(is_within(bound<Field>(call), value_of(call, ranges[0])));
}

rcg_outcome solve_value(rcg_call* call, const rcg_range* ranges) {
  for (size_t size = bound<Field>(call).format.longest_in(call, ranges[0]); size > 0; --size) {
    const rcg_range fact = anchored(ranges[0], true, size);
    if (test_value(call, &fact) == RCG_TRUE && call->yield(call, &fact) != 0) break;
  }
  return RCG_DONE;
}

void declare_value(rcg_binder* binder, const Field& field) {
  if (field.format.width == 0)
    binder->declare_solver(binder, RCG_START(0),
                           field.format.kind == NumberFormat::Kind::leb128 ? RCG_YIELDS_ONE : RCG_YIELDS_FEW,
                           solve_value);
  if (field.format.width != 1) return;
  uint32_t intervals[2 * 256];
  size_t count = 0;
  for (uint32_t byte = 0; byte < 256; ++byte) {
    if (!is_within(field, field.format.field_of(byte))) continue;
    intervals[2 * count] = intervals[2 * count + 1] = byte;
    ++count;
  }
  count > 0 ? binder->declare_symbols(binder, 0, intervals, count) : binder->declare_length(binder, 0, 1, 0);
}

rcg_outcome test_same(rcg_call* call, const rcg_range* ranges) {
  const std::optional<uint64_t> value = value_of(call, ranges[0]);
  return outcome(value && value == value_of(call, ranges[1]));
}

void declare_same(rcg_binder* binder, const Field& field) { field.format.declare(binder, 1); }

template <bool IsEmpty>
rcg_outcome test_at(rcg_call* call, const rcg_range* ranges) {
  return outcome(value_of(call, ranges[0]) == ranges[1].start && (!IsEmpty || length(ranges[1]) == 0));
}

enum class Ends : uint8_t { at_its_start, as_given, anywhere };

template <Ends Where>
rcg_outcome solve_at(rcg_call* call, const rcg_range* ranges) {
  const std::optional<uint64_t> start = value_of(call, ranges[0]);
  if (!start || *start < ranges[1].start || *start > ranges[1].end) return RCG_DONE;
  const size_t last = Where == Ends::at_its_start ? *start : ranges[1].end;
  for (size_t end = Where == Ends::as_given ? last : *start;
       end <= last && !yield_pair(call, 1, {*start, end}, ranges[0]);)
    ++end;
  return RCG_DONE;
}

void declare_at(rcg_binder* binder, const Field& /*field*/) {
  binder->declare_solver(binder, both_ends(0) | RCG_END(1), RCG_YIELDS_ONE, solve_at<Ends::as_given>);
  binder->declare_solver(binder, both_ends(0), RCG_YIELDS_MANY, solve_at<Ends::anywhere>);
}

void declare_points(rcg_binder* binder, const Field& /*field*/) {
  binder->declare_length(binder, 1, 0, 0);
  binder->declare_solver(binder, both_ends(0), RCG_YIELDS_ONE, solve_at<Ends::at_its_start>);
}

size_t padding_for(const rcg_call* call, rcg_range padded) {
  const size_t unit = bound<size_t>(call);
  return (unit - length(padded) % unit) % unit;
}

rcg_outcome test_pad(rcg_call* call, const rcg_range* ranges) {
  return outcome(length(ranges[1]) == padding_for(call, ranges[0]));
}

template <bool Forward>
rcg_outcome solve_pad(rcg_call* call, const rcg_range* ranges) {
  if (const size_t size = padding_for(call, ranges[0]); size <= length(ranges[1]))
    yield_pair(call, 1, anchored(ranges[1], Forward, size), ranges[0]);
  return RCG_DONE;
}

rcg_outcome bind_pad(rcg_binder* binder) {
  const int64_t unit = binder->integer(binder, 0);
  if (unit < 1) return binder->fail(binder, "it pads to a multiple of 1 or more");
  binder->declare_length(binder, 1, 0, static_cast<size_t>(unit - 1));
  binder->declare_solver(binder, both_ends(0) | RCG_START(1), RCG_YIELDS_ONE, solve_pad<true>);
  binder->declare_solver(binder, both_ends(0) | RCG_END(1), RCG_YIELDS_ONE, solve_pad<false>);
  return bind_value(binder, static_cast<size_t>(unit));
}

constexpr rcg_predicate predicate(const char* name, const char* signature, const char* summary,
                                  rcg_test_function test, rcg_outcome (*bind)(rcg_binder*)) {
  return {sizeof(rcg_predicate), name, signature, summary, nullptr, test, bind, free_binding};
}

constexpr rcg_predicate all[] = {
    predicate("Length", "siirr", "the length of Y is n times the number X, plus m", test_length,
              bind_field<true, declare_length>),
    predicate("Value", "siir", "X is a number from n to m", test_value, bind_field<true, declare_value>),
    predicate("Same", "srr", "X and Y are equal numbers", test_same, bind_field<false, declare_same>),
    predicate("At", "srr", "Y starts at the position that the number X gives", test_at<false>,
              bind_field<false, declare_at>),
    predicate("Points", "srr", "Y is the empty range at the position that the number X gives", test_at<true>,
              bind_field<false, declare_points>),
    predicate("Pad", "irr", "Y is as long as it takes to pad X to a multiple of n", test_pad, bind_pad),
    predicate("Checksum", "srr", "Y is the checksum of X, in which Y reads as filler", test_checksum,
              bind_checksum)};

const rcg_predicate* const predicates[] = {&all[0], &all[1], &all[2], &all[3], &all[4], &all[5], &all[6]};
const rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof(rcg_plugin),
                        "binary",       "lengths, offsets and checksums in binary formats",
                        predicates,     std::size(predicates)};

}  // namespace
}  // namespace rcg::plugins

const rcg_plugin* rcg_plugin_entry() { return &rcg::plugins::plugin; }
