#pragma once

#include <string>
#include <vector>

#include "runtime/network/nodes.hpp"

namespace weft {

/// The nodes that a question is about.
struct Terminals {
  enum class Kind : std::uint8_t { ends, all, listed };

  /// The source and the sink. A question throws Error if the network has none.
  static Terminals ends() { return {}; }
  static Terminals all() { return {Kind::all, {}}; }
  /// A node that is listed twice counts once. A question throws Error if there is none.
  static Terminals listed(std::vector<Position> nodes) { return {Kind::listed, std::move(nodes)}; }

  Kind kind = Kind::ends;
  std::vector<Position> nodes;
};

/// The probabilities of an event and of its opposite, each to full relative accuracy.
template <class T>
struct Chance {
  T p;
  T q;
};

/// That the terminals are all joined (p), and that they are not (q).
Chance<Real> reliability(const Network& network, const Terminals& terminals, const Budget& budget);

/// The same p as a fraction, from each arc's p or q as its decimal.
Number exact_reliability(const Network& network, const Terminals& terminals, const Budget& budget);

/// The integer coefficients of the reliability in a common p, lowest power first.
std::vector<Number> reliability_polynomial(const Network& network, const Terminals& terminals,
                                           const Budget& budget);

/// The least length between exactly two terminals; infinite if there is no path.
Number distance(const Network& network, const Terminals& terminals, const Budget& budget);

/// The least capacity whose loss leaves the terminals not all joined.
Number cut_weight(const Network& network, const Terminals& terminals, const Budget& budget);

/// A walk through every node.
struct TourKind {
  /// Else it runs from the source to the sink.
  bool closed = true;
  /// Else it visits each node once.
  bool revisit = true;
};

Number tour_length(const Network& network, TourKind kind, const Budget& budget);
Real tour_probability(const Network& network, TourKind kind, const Budget& budget);

/// The nodes of a shortest tour, in order; a closed one ends where it began. Empty if there is
/// none.
std::vector<Position> tour(const Network& network, TourKind kind, const Budget& budget);

/// The state of the source and the sink that a question takes as known.
enum class Given : std::uint8_t { nothing, joined, apart };

struct MeanAndVariance {
  Real mean;
  Real variance;
};

/// Of the number of components. Throws Error if what is given cannot happen.
MeanAndVariance components(const Network& network, Given given, const Budget& budget);

/// Item k is the probability of k components, for k from 0 to the number of nodes.
std::vector<Real> component_distribution(const Network& network, Given given, const Budget& budget);
/// The expected value of z^count, and of count^order.
Real component_pgf(const Network& network, const Number& z, const Budget& budget);
Real component_moment(const Network& network, const Number& order, const Budget& budget);

/// What reliability() would do.
struct Explanation {
  /// One less than the most nodes that any step works on at once.
  int width = 0;
  /// An estimate of the number of arithmetic steps.
  Real operations;
  std::string method;
};

Explanation explain(const Network& network, const Terminals& terminals, const Budget& budget);

}  // namespace weft
