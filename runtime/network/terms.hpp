#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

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

class Arc;

/// An event that takes down several arcs or nodes at once: an arc with its name and its chance.
/// All risks of one name are one event.
using Risk = Ref<const Arc>;

/// What at_least stands for.
struct Vote : boost::intrusive_ref_counter<Vote> {
  std::size_t least = 1;
  std::vector<Network> members;
  /// How many votes lie inside one another in it, and its arcs with those of all of them.
  int depth = 1;
  std::uint64_t arcs = 0;
};

/// What few arcs have. It stands apart, so that plain arcs stay small.
struct Traits : boost::intrusive_ref_counter<Traits> {
  Ref<const Gaps> gaps;
  std::optional<std::string> name;
  /// It is crossed only from its source to its sink.
  bool is_one_way = false;
  /// It has no chance of its own, and fails only by its risks.
  bool is_fixed = false;
  /// It works just when one of its risks has struck. Only a solver makes such an arc.
  bool is_inverted = false;
  /// One may be listed twice.
  std::vector<Risk> risks;
  Ref<const Vote> vote;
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

  [[nodiscard]] Probability probability() const { return {given_, chance_}; }
  [[nodiscard]] bool has_length() const {
    return !traits_ || !traits_->gaps || !traits_->gaps->length;
  }
  [[nodiscard]] bool has_capacity() const {
    return !traits_ || !traits_->gaps || !traits_->gaps->capacity;
  }
  /// These two throw Error unless it has one.
  [[nodiscard]] const Number& length() const {
    return has_length() ? length_ : throw Error(*traits_->gaps->length);
  }
  [[nodiscard]] const Number& capacity() const {
    return has_capacity() ? capacity_ : throw Error(*traits_->gaps->capacity);
  }
  /// Whether it is a TimedArc.
  [[nodiscard]] bool is_timed() const { return is_timed_; }
  [[nodiscard]] const Traits& traits() const { return traits_ ? *traits_ : no_traits; }

  /// The same arc as another object; or with other traits; or with a fixed probability.
  [[nodiscard]] Ref<Arc> copy() const;
  [[nodiscard]] Ref<const Arc> with(Traits other) const;
  [[nodiscard]] Ref<const Arc> with(Probability probability) const;

 private:
  static inline const Traits no_traits;

  // These two fit in the padding of Term.
  Probability::Given given_ : 7;
  bool is_timed_ : 1;
  Number chance_;
  Number length_;
  Number capacity_;
  Ref<const Traits> traits_;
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

/// Its first operand, with some of its arcs and nodes under one more risk.
struct Marked : Extension {
  Marked() : Extension(Kind::marked) {}

  Risk risk;
  /// By their places in the network when it is spelled out.
  std::vector<Position> arcs;
  std::vector<Position> nodes;
  /// The innermost `first` that is not Marked.
  const Term* unmarked = nullptr;
};

/// The ends beyond the source and the sink; null or empty if there are none.
const std::vector<Position>* more_ends(const Term& term);

inline bool is_extension(const Term& term) { return term.kind >= Term::Kind::substitution; }

}  // namespace weft
