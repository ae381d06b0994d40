// All that is particular to Linux or glibc. Each function has a fallback that needs only POSIX, which
// RCG_PORTABLE chooses on any system. cmake/Platform.cmake does the same for the linker.
#pragma once

#include <cstddef>
#include <string>

namespace rcg::common {

/// For a block from malloc: faulting a large one in by small pages takes several times as long as filling it.
/// Only advice, and none for a small block.
void prefer_huge_pages(void* block, size_t size);

/// As realloc, of which it keeps the first `used` bytes, with the advice above. A block that has just become
/// large starts on a huge page.
void* reallocate(void* block, size_t used, size_t size);

/// The bytes will not be read again, so the system may have their huge pages back now.
void discard(void* first, size_t size);

/// For a program, never a library. Has the first megabytes of the heap come in huge pages, but for the little
/// that a short run needs, which saves a fifth of a run on a real grammar.
void prepare_heap();

/// Those that this process may run on.
size_t processor_count();

/// `name` is that under which a library was loaded, and `address` lies in it. If the name is relative, this
/// gives what it meant then. The fallback takes it from today's working directory.
std::string loaded_path(const void* address, const std::string& name);

}  // namespace rcg::common
