// Failures that a user can cause, and warnings, as values.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <type_traits>
#include <vector>

namespace rcg::core {

/// The values are those of rcg_status.
enum class ErrorCode : uint8_t {
  argument = 1,
  io = 2,
  encoding = 3,
  syntax = 4,
  grammar = 5,
  input = 6,
  plugin = 7,
  unsupported = 8,
  limit = 9,
  memory = 10,
  timeout = 11,
  cancelled = 12,
  internal = 13,
  rejected = 14,
  undefined = 15,
};

enum class Severity : uint8_t { error, warning };

struct Diagnostic {
  ErrorCode code = ErrorCode::internal;
  std::string message;
  Severity severity = Severity::error;
  std::string file;     ///< Empty when no file is concerned.
  uint32_t line = 0;    ///< From 1; 0 when there is no place.
  uint32_t column = 0;  ///< From 1, in code points.
  std::string source_line;
  size_t offset = SIZE_MAX;  ///< In the bytes of an input, if the place is in one.
};

/// Never empty, and holds at least one diagnostic of severity `error`.
using Error = std::vector<Diagnostic>;

template <class T>
using Result = tl::expected<T, Error>;

tl::unexpected<Error> failure(Diagnostic diagnostic);
tl::unexpected<Error> failure(ErrorCode code, std::string message);

/// Unwinds a search from deep inside: a budget is spent, a limit is hit or a plugin has failed.
/// The C boundary turns it into a status.
class Interruption : public std::exception {
 public:
  Interruption(ErrorCode code, std::string message) : code_(code), message_(std::move(message)) {}
  ErrorCode code() const { return code_; }
  const char* what() const noexcept override { return message_.c_str(); }

 private:
  ErrorCode code_;
  std::string message_;
};

/// Joins strings, characters and integers into a message.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

}  // namespace rcg::core
