#include "base/common/platform.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <thread>

#if defined(__linux__) && !defined(RCG_PORTABLE)
#define RCG_USES_LINUX
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

#if defined(__GLIBC__) && !defined(RCG_PORTABLE)
#define RCG_USES_GLIBC
#include <dlfcn.h>
#include <malloc.h>
#endif

namespace rcg::common {
namespace {

[[maybe_unused]] constexpr size_t huge_page = size_t{2} << 20;

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] size_t size) {
#ifdef RCG_USES_LINUX
  if (size < 2 * huge_page) return;
  // Advice on a part of a mapping would split it, and realloc could no longer move it without a copy.
  const size_t before = reinterpret_cast<uintptr_t>(block) % static_cast<size_t>(getpagesize());
  madvise(static_cast<char*>(block) - before, before + size + 2 * sizeof(size_t), MADV_HUGEPAGE);
#endif
}

void* reallocate(void* block, [[maybe_unused]] size_t used, size_t size) {
#ifdef RCG_USES_LINUX
  if (used < huge_page && size >= huge_page) {
    const size_t whole = (size + huge_page - 1) / huge_page * huge_page;
    void* const aligned = std::aligned_alloc(huge_page, whole);
    if (aligned == nullptr) return nullptr;
    madvise(aligned, whole, MADV_HUGEPAGE);
    if (used > 0) std::memcpy(aligned, block, used);
    std::free(block);
    return aligned;
  }
#endif
  void* const moved = std::realloc(block, size);
  if (moved != nullptr) prefer_huge_pages(moved, size);
  return moved;
}

void discard([[maybe_unused]] void* first, [[maybe_unused]] size_t size) {
#ifdef RCG_USES_LINUX
  if (std::align(huge_page, huge_page, first, size) != nullptr)
    madvise(first, size - size % huge_page, MADV_DONTNEED);
#endif
}

void prepare_heap() {
#ifdef RCG_USES_GLIBC
  constexpr int megabyte = 1 << 20;
  constexpr int prepared = 24 * megabyte;
  if (mallopt(M_MMAP_THRESHOLD, prepared + megabyte) == 0) return;
  mallopt(M_TRIM_THRESHOLD, 2 * prepared);
  if (char* const block = static_cast<char*>(std::malloc(prepared))) {
    prefer_huge_pages(block + megabyte / 2, prepared - megabyte);
    std::free(block);
  }
  // Past that room, a large block gets a mapping of its own, which can grow without a copy.
  mallopt(M_MMAP_THRESHOLD, 2 * megabyte);
#endif
}

size_t processor_count() {
#ifdef RCG_USES_LINUX
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return static_cast<size_t>(CPU_COUNT(&allowed));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

std::string loaded_path([[maybe_unused]] const void* address, const std::string& name) {
#ifdef RCG_USES_GLIBC
  Dl_info info{};
  void* library = nullptr;
  std::array<char, PATH_MAX> origin{};
  if (!name.starts_with('/') && dladdr1(address, &info, &library, RTLD_DL_LINKMAP) != 0 &&
      dlinfo(library, RTLD_DI_ORIGIN, origin.data()) == 0)
    return std::string(origin.data()) + '/' + name.substr(name.rfind('/') + 1);
#endif
  return name;
}

}  // namespace rcg::common
