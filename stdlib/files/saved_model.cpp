// How the Builder reads the attributes in which `save` keeps directions, risks and votes.
#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/builder.hpp"
#include "stdlib/files/model_text.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {

std::vector<std::string> Builder::take_own(AttributeTable& table, std::size_t rows,
                                           std::string_view name) const {
  if (std::ranges::count(table.names(), name) == 0) return {};
  if (!is_of_file() && !is_saved()) {
    throw Error(fmt::format("the field {} holds part of a saved network", name),
                "read its file with load, not load_table");
  }
  const AttributeTable old = std::exchange(table, {});
  std::vector<std::string> texts(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    poll();
    for (const auto& [key, value] : old.row(row)) {
      if (old.names()[key] == name) {
        texts[row] = to_text(value);
      } else {
        table.set(row, old.names()[key], value);
      }
    }
  }
  return texts;
}

void Builder::read_saved_ways() {
  const std::vector<std::string> ways =
      take_own(shape_.edge_attributes, ports_.size(), way_attribute);
  std::vector<EdgeIndex> twins;
  for (EdgeIndex edge = 0; edge < ways.size(); ++edge) {
    at_line(edge_lines_[edge]);
    twins.push_back(ways[edge] == "back" ? merged_away : edge);
    if (ways[edge].empty()) continue;
    if (!is_one_of(ways[edge], "one both back")) {
      throw Error(fmt::format("this {} is not as save writes it", way_attribute));
    }
    ways_[edge] = ways[edge] == "one" ? Way::one : Way::both;
  }
  if (!twins.empty()) merge(twins);
}

NodeRisks Builder::read_saved_models() {
  const auto of_arcs = take_own(shape_.edge_attributes, ports_.size(), model_attribute);
  const auto of_nodes = take_own(shape_.nodes.attributes, shape_.nodes.size(), model_attribute);
  if (of_arcs.empty() && of_nodes.empty()) return {};
  ModelReader reader(budget());
  for (EdgeIndex edge = 0; edge < of_arcs.size(); ++edge) {
    at_line(edge_lines_[edge]);
    if (!of_arcs[edge].empty()) ports_[edge] = reader.apply(of_arcs[edge], as<Arc>(*ports_[edge]));
  }
  NodeRisks risks;
  for (NodeIndex node = 0; node < of_nodes.size(); ++node) {
    if (of_nodes[node].empty()) continue;
    // A table of sites gives the nodes another order.
    at_line(sites_.tables.empty() ? node_lines_[node] : 1);
    for (const Risk& risk : reader.risks(of_nodes[node])) risks.emplace_back(node, risk);
  }
  return risks;
}

}  // namespace weft::formats
