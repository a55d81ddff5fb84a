#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "runtime/network/graph.hpp"
#include "runtime/questions/parts.hpp"

namespace weft::report {

/// What a report calls the things in a graph that is spelled out.
class Names {
 public:
  explicit Names(const Graph& graph);

  /// Its label, with "#id" if that is shared; or else its id.
  [[nodiscard]] std::string node(NodeIndex node) const;
  /// "Denver – Seattle", with an arrow if it is one-way.
  [[nodiscard]] std::string ends(EdgeIndex arc) const;
  /// Its own name, or else its ends.
  [[nodiscard]] std::string arc(EdgeIndex arc) const;
  [[nodiscard]] std::string part(const FailingPart& part) const;

  /// "Vigo, Porto, Faro and 4 more".
  [[nodiscard]] std::string some_nodes(std::span<const NodeIndex> nodes) const;

 private:
  const Graph& graph_;
  std::unordered_map<std::string_view, std::size_t> uses_;
};

}  // namespace weft::report
