// Checksum(kind, X, C).
#pragma once

#include "common/kit.hpp"

namespace rcg::plugins {

rcg_outcome test_checksum(rcg_call* call, const rcg_range* ranges);
rcg_outcome bind_checksum(rcg_binder* binder);

}  // namespace rcg::plugins
