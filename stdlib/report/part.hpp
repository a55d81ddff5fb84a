#pragma once

#include <unordered_map>
#include <vector>

#include "runtime/network/traits.hpp"
#include "runtime/questions/cuts.hpp"
#include "stdlib/report/subject.hpp"

namespace weft::report {

/// Some nodes of a subject with the arcs among them that can work, as a network of its own. Its
/// arcs are sorted by their ends, so that no tie depends on their order in the file.
class Part {
 public:
  /// It must hold the sources, and the nodes of `between`. `risks` are the subject's.
  Part(const Subject& subject, const std::vector<bool>& holds, std::span<const ListedRisk> risks,
       const Budget& budget);

  [[nodiscard]] const Graph& graph() const { return as<Graph>(*question_.network); }
  [[nodiscard]] const Topology& topology() const { return graph().shape->topology; }
  /// What the subject asks, of this part.
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] std::optional<Edge> between() const { return between_; }

  /// The place here of a node of the file.
  [[nodiscard]] NodeIndex own(NodeIndex node) const { return own_[node]; }
  /// These give the places in the file.
  [[nodiscard]] NodeIndex node_in_file(Position node) const { return nodes_[node]; }
  [[nodiscard]] EdgeIndex arc_in_file(EdgeIndex arc) const { return arcs_[arc]; }
  [[nodiscard]] std::vector<EdgeIndex> in_file(std::vector<EdgeIndex> arcs) const;
  [[nodiscard]] FailingPart in_file(FailingPart part) const;
  [[nodiscard]] std::vector<LikelyCut> in_file(std::vector<LikelyCut> cuts) const;

 private:
  Network take(const Graph& whole, const std::vector<bool>& holds);

  Question question_;
  std::optional<Edge> between_;
  std::vector<NodeIndex> own_;
  std::vector<NodeIndex> nodes_;
  std::vector<EdgeIndex> arcs_;
  std::unordered_map<std::string, std::uint32_t> risks_;
};

}  // namespace weft::report
