#include "faults.hpp"

#include "console.hpp"

namespace rcg::cli {

FirstTree first_tree(rcg_parser* parser, const Record& record, Output& output) try {
  return {make<Tree>(rcg_parser_first_tree, parser), RCG_YES};
} catch (const LibraryFailure& failure) {
  const rcg_status code = rcg_error_code(failure.error());
  if (code != RCG_ERROR_REJECTED && code != RCG_ERROR_UNDEFINED) throw;
  // The library counts lines from the start of the input, and the report begins with that number.
  const std::string_view report = rcg_error_report(failure.error());
  output.report(printable(record.file) + ':' +
                std::to_string(record.line_of(rcg_error_line(failure.error()))) +
                std::string(report.substr(report.find(':'))));
  return {nullptr, code == RCG_ERROR_REJECTED ? RCG_NO : RCG_UNDEFINED};
}

}  // namespace rcg::cli
