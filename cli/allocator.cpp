// The program's memory comes from mimalloc, in huge pages where the system has them. That halves
// the time of scripts that build large networks. The libraries leave this choice to their host.
#include "cli/allocator.hpp"

#ifdef WEFT_MIMALLOC

#include <mimalloc.h>

#include <new>

namespace {

void use_huge_pages() { mi_option_enable(mi_option_large_os_pages); }

#ifdef __GLIBC__
/// Runs before any library starts. A constructor would come after mimalloc's first 32 MB.
[[gnu::used, gnu::section(".preinit_array")]] void (*const at_start)() = use_huge_pages;
#else
[[maybe_unused]] const bool at_start = (use_huge_pages(), true);
#endif

/// mimalloc's own operator new aborts where it should throw.
void* or_throw(void* memory) {
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace

void weft::cli::return_free_memory() { mi_collect(true); }

void* operator new(std::size_t size) { return or_throw(mi_malloc(size)); }
void* operator new[](std::size_t size) { return operator new(size); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return or_throw(mi_malloc_aligned(size, static_cast<std::size_t>(alignment)));
}

void operator delete(void* memory) noexcept { mi_free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { mi_free(memory); }
void operator delete[](void* memory) noexcept { mi_free(memory); }
void operator delete[](void* memory, std::size_t /*size*/) noexcept { mi_free(memory); }
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { mi_free(memory); }
void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  mi_free(memory);
}

#else

#include <cstdlib>
#ifdef __GLIBC__
#include <malloc.h>
#endif

void weft::cli::return_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

#endif
