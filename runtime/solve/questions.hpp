#pragma once

#include <optional>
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

/// The state of the source and the sink that a question takes as known.
enum class Given : std::uint8_t { nothing, joined, apart };

struct MeanAndVariance {
  Real mean;
  Real variance;
};

/// Of the number of components. Throws Error if what is given cannot happen.
MeanAndVariance components(const Network& network, Given given, const Budget& budget);

/// What reliability() would do.
struct Explanation {
  /// The most nodes on the boundary of any table.
  int width = 0;
  /// An estimate of the number of arithmetic steps.
  Real operations;
  std::string method;
};

Explanation explain(const Network& network, const Terminals& terminals, const Budget& budget);

}  // namespace weft
