// Modules that the host supplies, and which files a grammar may import.
#include "base/support/limits.hpp"
#include "handles.hpp"
#include "reading/syntax/module_finder.hpp"

using namespace rcg;
using namespace rcg::api;

struct rcg_import {
  std::optional<std::string> text;  ///< The module, or the reason for a refusal.
  bool is_refused = false;
  std::exception_ptr exception;
};

namespace {

/// An exception waits until the resolver has returned.
void answer(rcg_import* request, bool is_refused, const char* text, size_t length) noexcept {
  if (request == nullptr) return;
  try {
    request->text = text_of(text, length, "text");
    request->is_refused = is_refused;
  } catch (...) {
    request->exception = std::current_exception();
  }
}

}  // namespace

core::Result<std::optional<std::string>> rcg::api::ask_host(const rcg_context& context,
                                                            const std::string& path) {
  if (const auto found = context.modules.find(path); found != context.modules.end()) return found->second;
  if (context.resolve == nullptr) return std::nullopt;
  rcg_import request;
  context.resolve(context.resolve_data, path.c_str(), &request);
  if (request.exception) std::rethrow_exception(request.exception);
  if (!request.is_refused) return std::move(request.text);
  return core::failure(core::ErrorCode::io, core::concat("cannot import ", path, ": ", *request.text));
}

rcg_status rcg_context_add_module(rcg_context* context, const char* path, const char* text, size_t length,
                                  rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) {
    std::string normal = core::normal_path(&required(path, "path"));
    if (normal.empty()) misuse("path", "is empty; `import date.` looks for \"date.rcg\"");
    if (length > core::max_grammar_bytes) {
      throw core::Interruption(core::ErrorCode::limit, core::concat("the module is larger than the limit of ",
                                                                    core::max_grammar_bytes, " bytes"));
    }
    self.modules.insert_or_assign(std::move(normal), std::string(text_of(text, length, "text")));
  });
}

rcg_status rcg_context_set_resolver(rcg_context* context, rcg_resolve_function resolve, void* data,
                                    rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) {
    self.resolve = resolve;
    self.resolve_data = data;
  });
}

void rcg_import_supply(rcg_import* request, const char* text, size_t length) {
  answer(request, false, text, length);
}

void rcg_import_refuse(rcg_import* request, const char* reason) {
  const std::string_view text = reason != nullptr ? reason : "the host refuses it";
  answer(request, true, text.data(), text.size());
}

rcg_status rcg_context_set_file_access(rcg_context* context, rcg_file_access access, rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) {
    if (access < RCG_FILES_ANY || access > RCG_FILES_NONE) misuse("access", "is not an rcg_file_access");
    self.options.imports.file_access = static_cast<core::FileAccess>(access);
  });
}
