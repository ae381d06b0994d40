// RE2 for calls.c.
#include <re2/re2.h>

extern "C" void* re2_new(const char* pattern) { return new RE2(pattern); }

extern "C" int re2_full_match(void* expression, const char* text, size_t length) {
  return RE2::FullMatch({text, length}, *static_cast<const RE2*>(expression)) ? 1 : 0;
}
