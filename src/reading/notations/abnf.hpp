// ABNF (RFC 5234 and 7405), with the lists of RFC 9110, as it is pasted from an RFC.
#pragma once

#include "reading/syntax/builder.hpp"

namespace rcg::core {

void read_abnf(GrammarBuilder& builder, Module& module);
/// Once the whole grammar is read: warns of the open rules that nothing has supplied.
void check_abnf(GrammarBuilder& builder, Module& module);

}  // namespace rcg::core
