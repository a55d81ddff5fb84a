#pragma once

#include <atomic>
#include <cstdint>
#include <utility>

#include "runtime/number/number.hpp"
#include "runtime/support/ref.hpp"

namespace weft {

/// What a network may hold beyond plain arcs, as bits.
struct Feature {
  enum : std::uint8_t {
    /// A node with a label or a string id.
    node_names = 1,
    /// An arc with anything that passes on to what replaces it, or that a sweep must leave alone.
    arc_traits = 2,
    one_way_arcs = 4,
    risks = 8,
    node_risks = 16,
    /// An arc that at_least made.
    votes = 32,
    /// What a question refuses if it takes each arc to fail by its own chance.
    dependence = risks | votes,
    beyond_plain_arcs = one_way_arcs | dependence,
  };
};

/// What every term of a network starts with. Terms are immutable, and shared between networks
/// and threads. terms.hpp has the kinds.
struct Term {
  enum class Kind : std::uint8_t {
    arc,
    series,
    parallel,
    graph,
    substitution,
    glue,
    reended,
    marked
  };

  explicit Term(Kind term_kind) : kind(term_kind) {}

  /// Whether it has any of these features.
  [[nodiscard]] bool has(unsigned wanted) const { return (features & wanted) != 0; }

  mutable std::atomic<std::uint32_t> references = 0;
  Kind kind;
  /// Whether it has a source and a sink.
  bool has_ends = true;
  std::uint8_t features = 0;
};

/// Frees a term and the parts that only it holds, without recursion.
void destroy(const Term* term) noexcept;

inline void intrusive_ptr_add_ref(const Term* term) noexcept {
  term->references.fetch_add(1, std::memory_order_relaxed);
}

inline void intrusive_ptr_release(const Term* term) noexcept {
  if (term->references.fetch_sub(1, std::memory_order_acq_rel) == 1) {
    destroy(term);
  }
}

/// A network is a handle on its term. Each use of it stands for an independent copy.
using Network = Ref<const Term>;

/// The chance that an arc works, kept as it was given so that neither p nor q loses a digit.
struct Probability {
  enum class Given : std::uint8_t { nothing, p, q, only_at_a_time, by_members };

  /// These two throw Error unless the value is between 0 and 1.
  static Probability of_working(Number p);
  static Probability of_failing(Number q);

  [[nodiscard]] bool is_known() const { return given == Given::p || given == Given::q; }
  /// These two throw Error unless it is known.
  [[nodiscard]] Number p() const;
  [[nodiscard]] Number q() const;

  Given given = Given::nothing;
  Number value;
};

/// One arc. Throws Error if its length or capacity is negative.
Network make_arc(Probability probability = {}, Number length = 1, Number capacity = 1);

/// These throw Error unless their operands have a source and a sink.
Network series(Network a, Network b);
Network parallel(Network a, Network b);
/// `times` copies, for an integer of at least 1, in O(log times) terms.
Network series(const Network& link, const Number& times);
Network parallel(const Network& link, const Number& times);

}  // namespace weft
