// The command's heap. Faulting memory in by small pages takes a fifth of a run on a real grammar, and
// several times as long as reading a file into it.
#pragma once

namespace rcg::cli {

/// Has the first megabytes of the heap come in huge pages, but for the little that a short run needs.
void prepare_heap();

}  // namespace rcg::cli
