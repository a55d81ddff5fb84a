#include <fmt/core.h>

#include <algorithm>

#include "runtime/questions/question.hpp"
#include "runtime/support/error.hpp"

namespace weft {
Terminals Question::simplest_terminals() const {
  if (terminals.kind == Terminals::Kind::ends && !network->has_ends) {
    throw Error("this network has no source and sink, so the question needs terminals",
                "pass terminals: [u, v] or terminals: \"all\", or give it ends with port(g, u, v)");
  }
  if (terminals.kind != Terminals::Kind::listed) {
    return terminals;
  }
  std::vector<Position> listed = terminals.nodes;
  if (listed.empty()) {
    throw Error("the list of terminals is empty");
  }
  std::ranges::sort(listed);
  listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
  if (network->has_ends) {
    const auto [source, sink] = ends(network);
    if (listed == std::vector{std::min(source, sink), std::max(source, sink)}) {
      return Terminals::ends();
    }
  }
  const bool is_all = listed.size() == size_of(*network).nodes && listed.size() > 2;
  return is_all ? Terminals::all() : Terminals::listed(std::move(listed));
}

std::vector<NodeIndex> Question::terminal_nodes() const {
  const Terminals simplest = simplest_terminals();
  if (simplest.kind != Terminals::Kind::ends) return {simplest.nodes.begin(), simplest.nodes.end()};
  const auto [source, sink] = ends(network);
  return {static_cast<NodeIndex>(source), static_cast<NodeIndex>(sink)};
}

Ends Question::two_terminals(const char* what) const {
  if (terminals.kind == Terminals::Kind::ends) {
    if (!network->has_ends) {
      throw Error(fmt::format("this network has no source and sink, so {} needs terminals", what),
                  "pass terminals: [u, v], or give it ends with port(g, u, v)");
    }
    return ends(network);
  }
  const bool is_all = terminals.kind == Terminals::Kind::all;
  if ((is_all ? size_of(*network).nodes : terminals.nodes.size()) != 2) {
    throw Error(fmt::format("{} needs exactly two terminals", what), "pass terminals: [u, v]");
  }
  return is_all ? Ends{0, 1} : Ends{terminals.nodes[0], terminals.nodes[1]};
}

}  // namespace weft
