#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "runtime/questions/components.hpp"
#include "runtime/questions/reliability.hpp"
#include "stdlib/report/failures.hpp"
#include "stdlib/report/inquiry.hpp"
#include "stdlib/report/subject.hpp"
#include "stdlib/report/weak_spots.hpp"

/// What a planner asks first about a network. Findings are worked out once, and then told as text,
/// as JSON or as a page. Nodes, arcs and risks go by their places in the file. What is "rough" is
/// judged from the likeliest cuts.
namespace weft::report {

template <class T>
std::span<const T> first(const std::vector<T>& items, std::size_t most) {
  return std::span(items).first(std::min(items.size(), most));
}

struct Outages {
  Real per_year;
  /// The mean length of one.
  Real hours;
  bool is_rough = false;
};

/// A two-way arc that might be added.
struct Proposal {
  /// From the node that it is meant to help.
  Edge ends;
  Real q;
  std::optional<double> kilometres{};
  /// With it, and the share that it saves.
  Real unreliability{};
  Real share{};
};

struct Proposals {
  /// The best first.
  std::vector<Proposal> links{};
  /// Of which `links` may hold only the most promising.
  std::size_t tried = 0;
  /// Else near means few arcs away.
  bool are_near_by_coordinates = false;
  /// Else each is like the average arc.
  bool is_chance_by_length = false;
  bool is_rough = false;
};

/// How terminals that the working arcs join may come apart.
struct Weaknesses {
  /// The nodes of the part that holds the terminals.
  NodeIndex node_count = 0;
  Figure unreliability{};
  /// Whether all that can fail is repaired.
  bool has_repair_times = false;
  /// Nothing without that, or if they would be rough and the terminals are mostly apart.
  std::optional<Outages> outages{};
  WeakSpots spots{};
  /// The risks that are cuts by themselves.
  std::vector<LikelyCut> single_risks{};
  std::vector<LikelyCut> likely_cuts{};
  bool may_have_more_cuts = false;
  std::vector<Failure> failures{};
  /// There were too many single cuts to find, so a spur may have more parts than it lists.
  bool are_spurs_partial = false;
  /// The largest share first.
  std::vector<Importance> importance{};
  bool is_importance_rough = false;
  Proposals proposals{};
  std::optional<Curve> curve{};
};

/// The least and the greatest q.
struct Range {
  Real least;
  Real most;
};

struct Findings {
  /// On one-way arcs it has gained a source, if it needed one.
  Subject subject;
  std::vector<ListedRisk> risks{};
  /// Of the arcs that have a chance of their own, and of the nodes, if any fail.
  std::optional<Range> arc_chances{};
  std::optional<Range> node_chances{};
  /// From where the nodes are to be reached: the sources, the first of two, or else a hub.
  std::vector<NodeIndex> starts{};
  /// The nodes that no path leads to from there, even with no failure.
  std::vector<NodeIndex> unreached{};
  /// Whether a terminal is among them, or the service is never given.
  bool are_apart = false;
  std::vector<Oddity> oddities{};
  /// Of the nodes that are reached. Nothing if two nodes are apart.
  std::optional<Weaknesses> weaknesses{};
  /// Of every node, from the starts. Nothing between two nodes.
  std::optional<Supply> sites{};
  std::optional<Route> route{};
  /// Of the number of pieces. Nothing for a wide network, one-way arcs or failing nodes.
  std::optional<MeanAndVariance> pieces{};
};

Findings examine(Subject subject, bool wants_curve, const Budget& budget);

}  // namespace weft::report
