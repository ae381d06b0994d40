// Contexts and cancellation flags.
#include "handles.hpp"
#include "installation.hpp"

using namespace rcg::api;

namespace {

const char* directory(const char* path) {
  if (required(path, "path") == '\0') misuse("path", "is empty; the working directory is \".\"");
  return path;
}

rcg_status set_option(rcg_context* context, std::string rcg::core::LoadOptions::*option, const char* value,
                      rcg_error** error) {
  return with_context(context, error,
                      [=](rcg_context& self) { self.options.*option = value != nullptr ? value : ""; });
}

}  // namespace

const char* rcg_version() { return RCG_VERSION; }

rcg_status rcg_cancellation_new(rcg_cancellation** result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    *result = new rcg_cancellation;
  });
}

void rcg_cancellation_delete(rcg_cancellation* cancellation) { delete cancellation; }

void rcg_cancellation_request(const rcg_cancellation* cancellation) {
  if (cancellation != nullptr) cancellation->flag->store(true);
}

void rcg_cancellation_reset(const rcg_cancellation* cancellation) {
  if (cancellation != nullptr) cancellation->flag->store(false);
}

rcg_status rcg_context_new(rcg_context** result, rcg_error** error) {
  clear(result);
  return guard(error, [=] {
    required(result, "result");
    auto context = std::make_unique<rcg_context>();
    Installation installation = find_installation();
    context->plugins.set_linked(installation.linked_plugins);
    context->plugins.set_last_directory(std::move(installation.plugins));
    context->options.imports.linked = installation.linked_modules;
    context->options.imports.installed = std::move(installation.grammars);
    *result = context.release();
  });
}

void rcg_context_delete(rcg_context* context) { delete context; }

rcg_status rcg_context_add_grammar_dir(rcg_context* context, const char* path, rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) {
    self.options.imports.grammar_path.emplace_back(directory(path));
  });
}

rcg_status rcg_context_add_plugin_dir(rcg_context* context, const char* path, rcg_error** error) {
  return with_context(context, error,
                      [=](rcg_context& self) { self.plugins.add_directory(directory(path)); });
}

rcg_status rcg_context_set_installed_dirs(rcg_context* context, const char* grammars, const char* plugins,
                                          rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) {
    std::string installed = grammars != nullptr ? grammars : "";
    self.plugins.set_last_directory(plugins != nullptr ? plugins : "");
    self.options.imports.installed = std::move(installed);
  });
}

rcg_status rcg_context_add_plugin(rcg_context* context, const rcg_plugin* plugin, rcg_error** error) {
  return with_context(context, error,
                      [=](rcg_context& self) { value_of(self.plugins.add(required(plugin, "plugin"))); });
}

rcg_status rcg_context_set_format(rcg_context* context, const char* format, rcg_error** error) {
  return set_option(context, &rcg::core::LoadOptions::format, format, error);
}

rcg_status rcg_context_set_encoding(rcg_context* context, const char* encoding, rcg_error** error) {
  return set_option(context, &rcg::core::LoadOptions::encoding, encoding, error);
}

rcg_status rcg_context_set_start(rcg_context* context, const char* predicate, rcg_error** error) {
  return set_option(context, &rcg::core::LoadOptions::start, predicate, error);
}

rcg_status rcg_context_set_tagged(rcg_context* context, int tagged, rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) { self.options.tagged = tagged != 0; });
}

rcg_status rcg_context_allow_templates_alone(rcg_context* context, int allowed, rcg_error** error) {
  return with_context(context, error,
                      [=](rcg_context& self) { self.options.allows_templates_alone = allowed != 0; });
}

rcg_status rcg_context_set_memory_limit(rcg_context* context, size_t bytes, rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) { self.limits.set_memory(bytes); });
}

rcg_status rcg_context_set_time_limit(rcg_context* context, double seconds, rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) { self.limits.set_time(seconds); });
}

rcg_status rcg_context_set_cancellation(rcg_context* context, const rcg_cancellation* cancellation,
                                        rcg_error** error) {
  return with_context(context, error, [=](rcg_context& self) { self.limits.watch(cancellation); });
}
