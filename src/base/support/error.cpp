#include "base/support/error.hpp"

namespace rcg::core {

tl::unexpected<Error> failure(Diagnostic diagnostic) {
  Error error;
  error.push_back(std::move(diagnostic));
  return tl::unexpected<Error>(std::move(error));
}

tl::unexpected<Error> failure(ErrorCode code, std::string message) {
  return failure(Diagnostic{.code = code, .message = std::move(message)});
}

}  // namespace rcg::core
