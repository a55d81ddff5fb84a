#include <fmt/core.h>

#include <algorithm>

#include "runtime/questions/question.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

std::vector<Position> without_repeats(std::vector<Position> nodes) {
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

/// Makes the first terminal the source.
void start_from_first(Question& question) {
  Terminals& terminals = question.terminals;
  if (terminals.kind == Terminals::Kind::all) {
    if (!question.network->has_ends) {
      throw Error("this network has one-way arcs, so the question needs to know where to start",
                  "add sources: [u], or give it a source with port(g, u, v); "
                  "load(path, undirected: true) reads a file's arcs as two-way");
    }
    question.sources = {ends(question.network).source};
    return;
  }
  if (terminals.kind == Terminals::Kind::ends) {
    terminals = Terminals::listed(question.terminal_positions());
  }
  question.sources = {terminals.nodes.at(0)};
  // A way from the source shows that it works.
  if (without_repeats(terminals.nodes).size() > 1) std::erase(terminals.nodes, question.sources[0]);
}

}  // namespace

Terminals Question::simplest_terminals() const {
  if (terminals.kind == Terminals::Kind::ends && !network->has_ends) {
    throw Error("this network has no source and sink, so the question needs terminals",
                "pass terminals: [u, v] or terminals: \"all\", or give it ends with port(g, u, v)");
  }
  if (terminals.kind != Terminals::Kind::listed) {
    return terminals;
  }
  std::vector<Position> listed = without_repeats(terminals.nodes);
  if (listed.empty()) {
    throw Error("the list of terminals is empty");
  }
  if (network->has_ends) {
    const auto [source, sink] = ends(network);
    if (listed == std::vector{std::min(source, sink), std::max(source, sink)}) {
      return Terminals::ends();
    }
  }
  const bool is_all = listed.size() == size_of(*network).nodes && listed.size() > 2;
  return is_all ? Terminals::all() : Terminals::listed(std::move(listed));
}

Question Question::simplest() const {
  Question simple = *this;
  simple.sources = without_repeats(sources);
  if (network->has(Feature::one_way_arcs)) {
    if (sources.empty()) start_from_first(simple);
  } else if (simple.sources.size() == 1) {
    if (simplest_terminals().kind != Terminals::Kind::all) {
      simple.terminals = Terminals::listed(terminal_positions());
      simple.terminals.nodes.push_back(sources.front());
    }
    simple.sources.clear();
  }
  simple.terminals = simple.simplest_terminals();
  return simple;
}

std::vector<Position> Question::terminal_positions() const {
  Terminals simplest = simplest_terminals();
  if (simplest.kind != Terminals::Kind::ends) return std::move(simplest.nodes);
  const auto [source, sink] = ends(network);
  return {source, sink};
}

Goal Question::goal() const {
  const std::vector<Position> positions = terminal_positions();
  return {{positions.begin(), positions.end()}, {sources.begin(), sources.end()}};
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
