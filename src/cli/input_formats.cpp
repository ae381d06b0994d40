#include "input_formats.hpp"

#include "fasta.hpp"
#include "library.hpp"

namespace rcg::cli {
namespace {

constexpr std::string_view too_long = "rcg: error: the input is larger than the memory limit, or than 2 GB";

void read_lines(Stream& stream, size_t max_size, const RecordSink& sink) {
  uint64_t line = 0;
  size_t searched = 0;
  bool is_too_long = false;
  const auto finish_line = [&](size_t size) {
    ++line;
    sink(is_too_long ? Record{.line = line, .fault = too_long}
                     : Record{.text = stream.text().substr(0, size),
                              .line = line,
                              .stored = stream.stored_offsets(size)});
    is_too_long = false;
    searched = 0;
  };
  while (stream.fill()) {
    for (size_t end = 0; (end = stream.text().find('\n', searched)) != std::string_view::npos;
         stream.consume(end + 1)) {
      finish_line(end);
    }
    is_too_long = is_too_long || stream.text().size() > max_size;
    if (is_too_long) stream.consume(stream.text().size());
    searched = stream.text().size();
  }
  if (is_too_long || !stream.text().empty()) finish_line(stream.text().size());
}

void read_whole(Stream& stream, size_t max_size, const RecordSink& sink) {
  while (stream.text().size() <= max_size && stream.fill()) continue;
  sink(stream.text().size() <= max_size
           ? Record{.text = stream.text(), .stored = stream.stored_offsets(stream.text().size())}
           : Record{.fault = too_long});
}

void set_text(rcg_parser* parser, const Record& record) {
  call(rcg_parser_lend_text, parser, record.text.data(), record.text.size());
}

void set_lattice(const char* format, rcg_parser* parser, const Record& record) {
  call(rcg_parser_set_lattice_text, parser, format, std::string(record.file).c_str(), record.text.data(),
       record.text.size());
}

void set_slf(rcg_parser* parser, const Record& record) { set_lattice("slf", parser, record); }
void set_fst(rcg_parser* parser, const Record& record) { set_lattice("fst", parser, record); }
void set_acceptor(rcg_parser* parser, const Record& record) { set_lattice("fst-acceptor", parser, record); }
void set_transducer(rcg_parser* parser, const Record& record) {
  set_lattice("fst-transducer", parser, record);
}

constexpr InputFormat lattices(const char* name, decltype(InputFormat::set_input) set) {
  return {.name = name, .read = read_whole, .set_input = set, .is_one_per_file = true, .is_lattice = true};
}

constexpr InputFormat sequences(const char* name, decltype(InputFormat::read) read) {
  return {.name = name, .read = read, .set_input = set_text, .is_one_per_file = false, .is_sequences = true};
}

constexpr InputFormat formats[] = {
    {"lines", read_lines, set_text, false, true},
    {"whole", read_whole, set_text, true, true},
    lattices("slf", set_slf),
    lattices("fst", set_fst),
    lattices("fst-acceptor", set_acceptor),
    lattices("fst-transducer", set_transducer),
    sequences("fasta", read_fasta),
    sequences("fastq", read_fastq),
};

}  // namespace

const InputFormat& find_input_format(std::string_view name) {
  for (const InputFormat& format : formats) {
    if (name == format.name) return format;
  }
  throw std::invalid_argument("expected one of " + input_format_names());
}

std::string input_format_names() {
  std::string names;
  for (const InputFormat& format : formats) names += (names.empty() ? "" : ", ") + std::string(format.name);
  return names;
}

}  // namespace rcg::cli
