// Lists of diagnostics, and the way from an exception to a status.
#include <algorithm>

#include "guard.hpp"
#include "report.hpp"

/// A list is one array, so that freeing a long one takes no stack.
struct rcg_error {
  rcg_status code = RCG_ERROR_INTERNAL;
  bool is_warning = false;
  bool is_last = true;
  size_t line = 0;
  size_t column = 0;
  size_t offset = RCG_NONE;
  const char* message = "";
  const char* file = "";
  const char* report = "";
  std::unique_ptr<char[]> storage;  ///< Of the three strings.
};

namespace rcg::api {
namespace {

/// The one error that needs no memory. It is never written to, and never freed.
constinit const rcg_error out_of_memory{
    .code = RCG_ERROR_MEMORY, .message = "out of memory", .report = "error: out of memory"};

void fill(rcg_error& error, const core::Diagnostic& diagnostic) {
  const std::string message = printable(diagnostic.message);
  const std::string all = core::concat(message, '\0', diagnostic.file, '\0', format_report(diagnostic));
  error.storage = std::make_unique<char[]>(all.size() + 1);
  all.copy(error.storage.get(), all.size());
  error.message = error.storage.get();
  error.file = error.message + message.size() + 1;
  error.report = error.file + diagnostic.file.size() + 1;
  error.code = static_cast<rcg_status>(diagnostic.code);
  error.is_warning = diagnostic.severity == core::Severity::warning;
  error.line = diagnostic.line;
  error.column = diagnostic.column;
  error.offset = diagnostic.offset;
}

/// The diagnostics of the exception that is being handled, an error first. Lets std::bad_alloc go on.
core::Error current_diagnostics() {
  try {
    throw;
  } catch (Refusal& refusal) {
    std::ranges::stable_partition(refusal.error,
                                  [](const auto& one) { return one.severity == core::Severity::error; });
    return std::move(refusal.error);
  } catch (const core::Interruption& interruption) {
    return core::failure(interruption.code(), interruption.what()).value();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::length_error&) {
    throw std::bad_alloc();
  } catch (const std::exception& exception) {
    return core::failure(core::ErrorCode::internal, core::concat("a fault in librcg: ", exception.what()))
        .value();
  } catch (...) {
    return core::failure(core::ErrorCode::plugin, "a callback threw an exception").value();
  }
}

}  // namespace

ErrorList make_error_list(std::span<const core::Diagnostic> diagnostics) {
  ErrorList list(diagnostics.empty() ? nullptr : new rcg_error[diagnostics.size()], rcg_error_delete);
  for (size_t index = 0; index < diagnostics.size(); ++index) {
    fill(list.get()[index], diagnostics[index]);
    list.get()[index].is_last = index + 1 == diagnostics.size();
  }
  return list;
}

rcg_status report_exception(rcg_error** error) noexcept {
  try {
    const core::Error diagnostics = current_diagnostics();
    if (error != nullptr) *error = make_error_list(diagnostics).release();
    return static_cast<rcg_status>(diagnostics.front().code);
  } catch (...) {
    if (error != nullptr) *error = const_cast<rcg_error*>(&out_of_memory);
    return RCG_ERROR_MEMORY;
  }
}

void misuse(std::string_view subject, std::string_view fault) {
  throw core::Interruption(core::ErrorCode::argument, core::concat('`', subject, "` ", fault));
}

}  // namespace rcg::api

void rcg_error_delete(rcg_error* error) {
  if (error != &rcg::api::out_of_memory) delete[] error;
}

const rcg_error* rcg_error_next(const rcg_error* error) {
  return error == nullptr || error->is_last ? nullptr : error + 1;
}
rcg_status rcg_error_code(const rcg_error* error) { return error != nullptr ? error->code : RCG_OK; }
int rcg_error_is_warning(const rcg_error* error) { return error != nullptr && error->is_warning; }
const char* rcg_error_message(const rcg_error* error) { return error != nullptr ? error->message : ""; }
const char* rcg_error_file(const rcg_error* error) { return error != nullptr ? error->file : ""; }
size_t rcg_error_line(const rcg_error* error) { return error != nullptr ? error->line : 0; }
size_t rcg_error_column(const rcg_error* error) { return error != nullptr ? error->column : 0; }
size_t rcg_error_offset(const rcg_error* error) { return error != nullptr ? error->offset : RCG_NONE; }
const char* rcg_error_report(const rcg_error* error) { return error != nullptr ? error->report : ""; }
