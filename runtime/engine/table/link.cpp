#include "runtime/engine/table/link.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace weft {
namespace {

using ExactKey = Key<exact_slots>;

#if defined(__x86_64__)

/// Link::apply on two keys at once. Gives how many keys it did.
[[gnu::target("avx2")]] std::size_t apply_to_pairs(const Link<exact_slots>& link,
                                                   std::span<ExactKey> keys) {
  const __m256i ranks = _mm256_broadcastsi128_si256(std::bit_cast<__m128i>(link.ranks));
  const __m256i a = _mm256_set1_epi8(static_cast<char>(link.a));
  const __m256i b = _mm256_set1_epi8(static_cast<char>(link.b));
  const __m256i label_bits = _mm256_set1_epi8(static_cast<char>(link.label_bits));
  const __m256i block_bits = _mm256_set1_epi8(static_cast<char>(link.block_bits));
  const __m256i own_bits = label_bits | block_bits;
  for (std::size_t i = 0; i + 1 < keys.size(); i += 2) {
    auto* pair = reinterpret_cast<__m256i*>(&keys[i]);
    const __m256i key = _mm256_loadu_si256(pair);
    const __m256i blocks = key & own_bits;
    const __m256i x = _mm256_shuffle_epi8(blocks, a);
    const __m256i y = _mm256_shuffle_epi8(blocks, b);
    const __m256i x_is_later = _mm256_cmpgt_epi8(_mm256_shuffle_epi8(ranks, x & label_bits),
                                                 _mm256_shuffle_epi8(ranks, y & label_bits));
    const __m256i merged = (x_is_later & x) | (~x_is_later & y) | ((x | y) & block_bits);
    const __m256i members = _mm256_cmpeq_epi8(blocks, x) | _mm256_cmpeq_epi8(blocks, y);
    _mm256_storeu_si256(pair, key ^ (members & (blocks ^ merged)));
  }
  return keys.size() / 2 * 2;
}

#endif

}  // namespace

void apply_to_all(const Link<exact_slots>& link, std::span<ExactKey> keys) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) {
    keys = keys.subspan(apply_to_pairs(link, keys));
  }
#endif
  apply_to_all<exact_slots>(link, keys);
}

}  // namespace weft
