#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>
#include <cstdint>
#include <optional>

#include "runtime/network/node_finder.hpp"
#include "runtime/network/operators.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// A term as the kind that it is known to be.
template <class T>
const T& as(const Term& term) {
  return static_cast<const T&>(term);
}

/// The errors for a question that reads a length, or a capacity, that a file did not give.
struct Gaps : boost::intrusive_ref_counter<Gaps> {
  std::optional<Error> length;
  std::optional<Error> capacity;
};

class Arc : public Term {
 public:
  Arc(Probability probability, Number arc_length, Number arc_capacity, bool timed = false)
      : Term(Kind::arc),
        given_(probability.given),
        is_timed_(timed),
        chance_(std::move(probability.value)),
        length_(std::move(arc_length)),
        capacity_(std::move(arc_capacity)) {}
  /// The same arc with a fixed probability.
  Arc(Probability probability, const Arc& other)
      : Arc(std::move(probability), other.length_, other.capacity_) {
    gaps = other.gaps;
  }

  [[nodiscard]] Probability probability() const { return {given_, chance_}; }
  [[nodiscard]] bool has_length() const { return !gaps || !gaps->length; }
  [[nodiscard]] bool has_capacity() const { return !gaps || !gaps->capacity; }
  /// These two throw Error unless it has one.
  [[nodiscard]] const Number& length() const {
    return has_length() ? length_ : throw Error(*gaps->length);
  }
  [[nodiscard]] const Number& capacity() const {
    return has_capacity() ? capacity_ : throw Error(*gaps->capacity);
  }
  /// Whether it is a TimedArc.
  [[nodiscard]] bool is_timed() const { return is_timed_; }

 private:
  // These two fit in the padding of Term.
  Probability::Given given_ : 7;
  bool is_timed_ : 1;
  Number chance_;
  Number length_;
  Number capacity_;

 public:
  /// Null if there are none.
  Ref<const Gaps> gaps;
};

/// Throws Error for a negative length or capacity, which it calls `name`.
void require_not_negative(const Number& value, const char* name);

/// Counts that stop at `countless`, so that they cost a word however large the network is.
struct Size {
  static constexpr std::uint64_t countless = std::uint64_t{1} << 62U;

  std::uint64_t nodes = 2;
  std::uint64_t arcs = 1;
};

/// Any term but an arc.
struct Composite : Term {
  explicit Composite(Kind term_kind) : Term(term_kind), size() {}

  union {
    Size size;
    /// Used only while the term is being freed.
    Composite* next_doomed;
  };
};

inline Size size_of(const Term& term) {
  return term.kind == Term::Kind::arc ? Size{} : as<Composite>(term).size;
}

/// Series or parallel.
struct Pair : Composite {
  using Composite::Composite;

  Network first;
  Network second;
};

/// A term that keeps the node ids of its first operand, and numbers any new nodes after them.
struct Extension : Composite {
  using Composite::Composite;
  Extension(const Extension&) = delete;
  Extension& operator=(const Extension&) = delete;
  ~Extension() { delete labels.load(); }

  Network first;
  /// The term that gave the ids: the innermost `first` that is no Extension.
  const Term* base = nullptr;
  Ends ends;
  /// The ends beyond those two, which this term or one inside it holds.
  const std::vector<Position>* more_ends = nullptr;
  /// Kept from one search for a label to the next. Whoever uses it takes it out meanwhile.
  mutable std::atomic<LabelIndex*> labels = nullptr;
  /// Whether any node outside `base` has a label.
  bool adds_names = false;
};

struct Substitution : Extension {
  Substitution() : Extension(Kind::substitution) {}

  Network port;
};

struct Glue : Extension {
  Glue() : Extension(Kind::glue) {}

  Network second;
  /// In the order of their nodes in `second`.
  boost::container::small_vector<Joint, 1> joints;
};

/// Its first operand with other ends.
struct Reended : Extension {
  Reended() : Extension(Kind::reended) {}

  std::vector<Position> own_more_ends;
};

/// The ends beyond the source and the sink; null or empty if there are none.
const std::vector<Position>* more_ends(const Term& term);

inline bool is_extension(const Term& term) { return term.kind >= Term::Kind::substitution; }

}  // namespace weft
