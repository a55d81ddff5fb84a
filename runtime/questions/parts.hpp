#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/network/graph.hpp"
#include "runtime/questions/question.hpp"

namespace weft {

/// One of the things that fail independently of all others.
struct FailingPart {
  /// A member is an arc inside at_least.
  enum class Kind : std::uint8_t { arc, node, member, risk };

  Kind kind;
  /// Its place among the arcs, the nodes or the risks. A member has that of the arc that holds it.
  std::uint32_t index;
  /// What it fails like.
  Ref<const Arc> chance;
  /// Its name, or the label of a node.
  std::optional<std::string> name{};
};

/// A question spelled out and on arcs, so that each of its failing parts is an object of its own.
class FailingParts {
 public:
  explicit FailingParts(const Question& asked);

  [[nodiscard]] const Question& question() const { return question_; }
  /// The arcs and members in order, then the nodes, then the risks.
  [[nodiscard]] const std::vector<FailingPart>& all() const { return parts_; }
  /// The place in all() of an arc, a node or a risk of question().
  [[nodiscard]] std::uint32_t place_of(const Arc& part) const;

 private:
  Network separated(const Graph& graph, std::optional<EdgeIndex> holder);
  Ref<const Arc> add(FailingPart::Kind kind, std::uint32_t index, const Arc& arc,
                     std::optional<std::string> name);

  Question question_;
  std::vector<FailingPart> parts_;
  std::unordered_map<const Arc*, std::uint32_t> places_;
  std::unordered_map<std::string, std::uint32_t> risk_places_;
};

}  // namespace weft
