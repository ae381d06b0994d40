// A record is `@name`, its sequence, `+`, and a quality for each base. Both may be wrapped, and a line of
// qualities may start with `@`, so only their number tells where a record ends.
#include <algorithm>

#include "fasta.hpp"

namespace rcg::cli {
namespace {

constexpr std::string_view blanks_in_a_line = " \t\v\f";

class FastqReader {
 public:
  FastqReader(size_t max_size, bool keeps_case, const RecordSink& sink)
      : max_size_(max_size), keeps_case_(keeps_case), sink_(sink) {}

  void take(const Record& line) {
    if (part_ == Part::lost) return;
    if (!line.fault.empty()) return give_up(line.line, line.fault);
    std::string_view text = line.text;
    text.remove_prefix(std::min(text.find_first_not_of(blanks_in_a_line), text.size()));
    text = text.substr(0, text.find_last_not_of(blanks_in_a_line) + 1);
    if (text.empty()) return;
    if (part_ == Part::header) return begin_record(line.line, text);
    if (part_ == Part::sequence && text[0] != '+') return add_bases(line.line, text);
    qualities_ = part_ == Part::sequence ? 0 : qualities_ + text.size();
    part_ = Part::qualities;
    if (qualities_ > sequence_.size())
      return give_up(header_line_, "rcg: error: this FASTQ record does not have one quality for each base");
    if (qualities_ < sequence_.size()) return;
    sink_({.text = sequence_, .name = name_, .line = header_line_, .has_lines = false});
    part_ = Part::header;
  }

  void finish() {
    if (part_ == Part::sequence || part_ == Part::qualities)
      give_up(header_line_, "rcg: error: the file ends within this FASTQ record");
  }

 private:
  enum class Part : uint8_t { header, sequence, qualities, lost };

  void begin_record(uint64_t line, std::string_view text) {
    if (text[0] != '@') {
      return give_up(line, text[0] == '>' ? "rcg: error: this looks like FASTA; pass --input fasta"
                                          : "rcg: error: expected a FASTQ record, which starts with `@`");
    }
    name_ = text.substr(1, text.find_first_of(blanks_in_a_line) - 1);
    sequence_.clear();
    header_line_ = line;
    part_ = Part::sequence;
  }

  void add_bases(uint64_t line, std::string_view text) {
    if (!std::ranges::all_of(text, [](char byte) { return byte > ' ' && byte < '\x7F' && byte != '@'; }))
      return give_up(line, "rcg: error: expected the bases of a FASTQ record, or its `+`");
    if (sequence_.size() + text.size() > max_size_)
      return give_up(line, "rcg: error: the sequence is larger than the memory limit, or than 2 GB");
    for (const char byte : text) sequence_ += keeps_case_ ? byte : upper_case(byte);
  }

  /// After a fault, there is no telling where the next record starts.
  void give_up(uint64_t line, std::string_view fault) {
    sink_({.line = line, .fault = fault, .is_input = false});
    part_ = Part::lost;
  }

  size_t max_size_;
  bool keeps_case_;
  const RecordSink& sink_;
  Part part_ = Part::header;
  uint64_t header_line_ = 0;
  std::string name_;
  std::string sequence_;
  size_t qualities_ = 0;
};

}  // namespace

void read_fastq(Stream& stream, size_t max_size, const RecordSink& sink) {
  stream.expect_text();
  FastqReader reader(max_size, stream.options().keeps_case, sink);
  find_input_format("lines").read(stream, max_size, [&](const Record& line) { reader.take(line); });
  reader.finish();
}

}  // namespace rcg::cli
