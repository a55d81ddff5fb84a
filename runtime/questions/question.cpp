#include "runtime/questions/terminals.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/support/error.hpp"

namespace weft {
namespace {

void require_ends(const Network& network) {
  if (!network->has_ends) {
    throw Error("this network has no source and sink, so the question needs terminals",
                "pass terminals: [u, v] or terminals: \"all\", or give it ends with port(g, u, v)");
  }
}

}  // namespace

Terminals simplest(const Network& network, Terminals terminals) {
  if (terminals.kind == Terminals::Kind::ends) {
    require_ends(network);
  }
  if (terminals.kind != Terminals::Kind::listed) {
    return terminals;
  }
  std::vector<Position>& nodes = terminals.nodes;
  if (nodes.empty()) {
    throw Error("the list of terminals is empty");
  }
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  if (network->has_ends) {
    const auto [source, sink] = ends(network);
    if (nodes == std::vector{std::min(source, sink), std::max(source, sink)}) {
      return Terminals::ends();
    }
  }
  return nodes.size() == size_of(*network).nodes && nodes.size() > 2 ? Terminals::all() : terminals;
}

Ends terminal_pair(const Network& network, const Terminals& terminals, const char* question) {
  if (terminals.kind == Terminals::Kind::ends) {
    if (!network->has_ends) {
      throw Error(
          fmt::format("this network has no source and sink, so {} needs terminals", question),
          "pass terminals: [u, v], or give it ends with port(g, u, v)");
    }
    return ends(network);
  }
  const bool is_all = terminals.kind == Terminals::Kind::all;
  if ((is_all ? size_of(*network).nodes : terminals.nodes.size()) != 2) {
    throw Error(fmt::format("{} needs exactly two terminals", question), "pass terminals: [u, v]");
  }
  return is_all ? Ends{0, 1} : Ends{terminals.nodes[0], terminals.nodes[1]};
}

}  // namespace weft
