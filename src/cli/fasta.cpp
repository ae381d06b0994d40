#include "fasta.hpp"

#include <algorithm>

namespace rcg::cli {
namespace {

constexpr std::string_view blanks = " \t\r\v\f";
constexpr std::string_view no_break_space = "\xC2\xA0";
constexpr size_t longest_header = size_t{1} << 16;

/// Takes a line in pieces, since one may hold a whole chromosome.
class FastaReader {
 public:
  FastaReader(size_t max_size, bool keeps_case, const RecordSink& sink)
      : max_size_(max_size), keeps_case_(keeps_case), sink_(sink) {}

  /// False if the file is no FASTA.
  bool take(std::string_view piece) {
    for (size_t at = 0; (at = piece.find(no_break_space)) != std::string_view::npos;
         piece.remove_prefix(at + no_break_space.size())) {
      if (!take_plain(piece.substr(0, at)) || !take_plain(" ")) return false;
    }
    return take_plain(piece);
  }

  bool take_plain(std::string_view piece) {
    if (kind_ == Line::blank) start_line(piece);
    if (kind_ == Line::header) header_ += piece.substr(0, longest_header - header_.size());
    if (kind_ != Line::sequence) return true;
    if (header_line_ == 0) {
      sink_(
          {.line = line_,
           .fault =
               piece.starts_with('@')
                   ? "rcg: error: this looks like FASTQ; pass --input fastq"
                   : "rcg: error: this is not FASTA: a line that starts with `>` must come before a sequence",
           .is_input = false});
      return false;
    }
    add_residues(piece);
    return true;
  }

  void end_line() {
    kind_ = Line::blank;
    ++line_;
  }

  void end_record() {
    if (header_line_ == 0) return;
    std::string_view name = header_;
    name.remove_prefix(std::min(name.find_first_not_of(blanks), name.size()));
    sink_({.text = fault_.empty() ? std::string_view(sequence_) : "",
           .name = name.substr(0, name.find_first_of(blanks)),
           .line = header_line_,
           .fault = fault_,
           .has_lines = false});
    header_.clear();
    sequence_.clear();
    fault_.clear();
  }

 private:
  enum class Line : uint8_t { blank, header, comment, sequence };

  void start_line(std::string_view& piece) {
    piece.remove_prefix(std::min(piece.find_first_not_of(blanks), piece.size()));
    if (piece.empty()) return;
    kind_ = piece[0] == '>'                      ? Line::header
            : piece[0] == ';' || piece[0] == '#' ? Line::comment
                                                 : Line::sequence;
    if (kind_ != Line::header) return;
    end_record();
    header_line_ = line_;
    piece.remove_prefix(1);
  }

  void add_residues(std::string_view piece) {
    if (!fault_.empty()) return;
    for (const char byte : piece) {
      if (byte > ' ' && byte < '\x7F' && byte != '>') {
        // Digits number the positions.
        if (byte < '0' || byte > '9') sequence_ += keeps_case_ ? byte : upper_case(byte);
      } else if (blanks.find(byte) == std::string_view::npos) {
        // It would shift every position after it.
        fault_ = "rcg: error: line " + std::to_string(line_) +
                 (byte == '>' ? " has a `>` within a sequence; put a line break before it"
                              : " has a character that is not printable ASCII; remove it from the sequence");
        return;
      }
    }
    if (sequence_.size() > max_size_)
      fault_ = "rcg: error: the sequence is larger than the memory limit, or than 2 GB";
  }

  size_t max_size_;
  bool keeps_case_;
  const RecordSink& sink_;
  Line kind_ = Line::blank;
  uint64_t line_ = 1;
  uint64_t header_line_ = 0;
  std::string header_;
  std::string sequence_;
  std::string fault_;
};

}  // namespace

void read_fasta(Stream& stream, size_t max_size, const RecordSink& sink) {
  stream.expect_text();
  FastaReader reader(max_size, stream.options().keeps_case, sink);
  while (stream.fill()) {
    while (!stream.text().empty()) {
      std::string_view piece = stream.text().substr(0, stream.text().find('\n'));
      const bool ends_line = piece.size() < stream.text().size();
      // Half of a no-break space waits for the next read.
      if (!ends_line && piece.ends_with(no_break_space[0])) piece.remove_suffix(1);
      if (!ends_line && piece.empty()) break;
      if (!reader.take(piece)) return;
      if (ends_line) reader.end_line();
      stream.consume(piece.size() + (ends_line ? 1 : 0));
    }
  }
  if (reader.take(stream.text())) reader.end_record();
}

}  // namespace rcg::cli
