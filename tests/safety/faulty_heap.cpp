#include "safety/faulty_heap.hpp"

#include <cerrno>
#include <new>

// Under AddressSanitizer the blocks must still come from its heap. It calls these functions while it
// starts, so this file is compiled without it.
#ifdef RCG_SANITIZED
#define RCG_REAL(name) __asm__("__interceptor_" name)
#else
#define RCG_REAL(name) __asm__("__libc_" name)
#endif

extern "C" {
void* real_malloc(size_t size) RCG_REAL("malloc");
void* real_calloc(size_t count, size_t size) RCG_REAL("calloc");
void* real_realloc(void* block, size_t size) RCG_REAL("realloc");
void* real_memalign(size_t alignment, size_t size) RCG_REAL("memalign");
void real_free(void* block) RCG_REAL("free");
}

using rcg::testing::FaultyHeap;

namespace {

bool must_fail() {
  if (FaultyHeap::countdown == 0 || --FaultyHeap::countdown > 0) return false;
  FaultyHeap::countdown = FaultyHeap::stays_empty ? 1 : 0;
  FaultyHeap::has_failed = true;
  errno = ENOMEM;
  return true;
}

void* counted(void* block) {
  FaultyHeap::live_blocks += block != nullptr ? 1 : 0;
  return block;
}

void* take(size_t size) { return must_fail() ? nullptr : counted(real_malloc(size)); }

void* take_or_throw(size_t size) {
  void* block = take(size);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void give_back(void* block) {
  FaultyHeap::live_blocks -= block != nullptr ? 1 : 0;
  real_free(block);
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {
void* malloc(size_t size) noexcept { return take(size); }
void* calloc(size_t count, size_t size) noexcept {
  return must_fail() ? nullptr : counted(real_calloc(count, size));
}
void* realloc(void* block, size_t size) noexcept {
  return block == nullptr ? take(size) : must_fail() ? nullptr : real_realloc(block, size);
}
void* aligned_alloc(size_t alignment, size_t size) noexcept {
  return must_fail() ? nullptr : counted(real_memalign(alignment, size));
}
void free(void* block) noexcept { give_back(block); }
}
#pragma GCC visibility pop

void* operator new(size_t size) { return take_or_throw(size); }
void* operator new[](size_t size) { return take_or_throw(size); }
void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept { return take(size); }
void* operator new[](size_t size, const std::nothrow_t& /*tag*/) noexcept { return take(size); }
void operator delete(void* block) noexcept { give_back(block); }
void operator delete[](void* block) noexcept { give_back(block); }
void operator delete(void* block, size_t /*size*/) noexcept { give_back(block); }
void operator delete[](void* block, size_t /*size*/) noexcept { give_back(block); }
