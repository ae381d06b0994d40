// Diagnostics as text for a person.
#pragma once

#include "base/support/error.hpp"

namespace rcg::api {

/// Valid UTF-8 that cannot steer a terminal: control characters and stray bytes become escapes.
std::string printable(std::string_view text);

/// "FILE:LINE:COLUMN: error: MESSAGE", then the line, or a part of a long one, and a caret.
std::string format_report(const core::Diagnostic& diagnostic);

}  // namespace rcg::api
