// A front of arrays, which the planner takes only on large graphs, against every state of small
// ones.
#include <catch2/catch.hpp>
#include <numeric>

#include "property.hpp"
#include "runtime/engine/front/arrays.hpp"
#include "runtime/engine/front/search.hpp"
#include "runtime/engine/front/transfer.hpp"

namespace weft {
namespace {

struct Drawn {
  Topology topology;
  std::vector<Outcomes<double>> ports;
  std::vector<Chance<double>> nodes;
  std::vector<NodeIndex> kept;
  bool spans_all = true;
};

/// It may have loops, twins, leaves, crossings and several parts.
Drawn draw(Random& random) {
  Drawn graph;
  const NodeIndex count = graph.topology.node_count = 2 + random.below(6);
  for (NodeIndex node = 1; node < count + 1 + count / 2; ++node) {
    const bool is_tree = node < count && random.below(12) > 0;
    graph.topology.edges.push_back(is_tree ? Edge{random.below(node), node}
                                           : Edge{random.below(count), random.below(count)});
  }
  if (random.below(3) > 0) graph.kept = {random.below(count), random.below(count)};
  graph.spans_all = graph.kept.empty() || random.below(3) == 0;
  for (std::size_t i = 0; i < graph.topology.edges.size(); ++i) {
    const double lost = graph.spans_all && i < 2 ? random.below(3) / 8.0 : 0;
    const double joined = (1 - lost) * random.below(9) / 8;
    graph.ports.push_back({joined, 1 - lost - joined, lost});
  }
  for (NodeIndex node = 0; node < count; ++node) {
    const bool can_fail = !graph.spans_all && std::ranges::count(graph.kept, node) == 0;
    const double q = can_fail ? random.below(5) / 4.0 : 0;
    graph.nodes.push_back({1 - q, q});
  }
  return graph;
}

/// Decides each node from `next` on and then each edge, and gives the outcomes.
Outcomes<double> all_states(const Drawn& graph, std::size_t next, std::vector<int> parts) {
  const std::size_t count = parts.size();
  if (next == count + graph.ports.size()) {
    const int first = parts[graph.kept.empty() ? 0 : graph.kept.front()];
    const int last = parts[graph.kept.empty() ? 0 : graph.kept.back()];
    const auto is_cut_off = [&](int part) { return part != first && part != last; };
    if (graph.spans_all ? std::ranges::any_of(parts, is_cut_off) : first != last) return {0, 0, 1};
    return first == last ? Outcomes<double>{1, 0, 0} : Outcomes<double>{0, 1, 0};
  }
  Outcomes<double> total;
  const auto add = [&](double chance) {
    if (chance == 0) return;
    const auto [joined, apart, lost] = all_states(graph, next + 1, parts);
    total = {total.joined + chance * joined, total.apart + chance * apart,
             total.lost + chance * lost};
  };
  if (next < count) {
    add(graph.nodes[next].p);
    parts[next] = -1;
    add(graph.nodes[next].q);
    return total;
  }
  const Outcomes<double> port = graph.ports[next - count];
  total.lost = port.lost;
  add(port.apart);
  const int from = parts[graph.topology.edges[next - count].from];
  const int to = parts[graph.topology.edges[next - count].to];
  if (from >= 0 && to >= 0) std::ranges::replace(parts, from, to);
  add(port.joined);
  return total;
}

TEST_CASE("a front gives the sum over all states, in whatever order it goes") {
  const Budget budget;
  int swept = 0;
  for (int seed = 0; seed < 4 * trial_count(); ++seed) {
    INFO("seed " << seed);
    Random random(seed);
    const Drawn graph = draw(random);
    std::vector<bool> can_fail;
    for (const auto node : graph.nodes) can_fail.push_back(node.q > 0);
    auto search = ItinerarySearch::start(graph.topology, graph.kept, can_fail, budget);
    if (!search) continue;
    std::vector<int> parts(graph.topology.node_count);
    std::iota(parts.begin(), parts.end(), 0);
    const Outcomes<double> expected = all_states(graph, 0, parts);
    for (int i = 0; i < 8; ++i) {
      const std::optional<Itinerary> itinerary = search->try_order();
      if (!itinerary) continue;
      ++swept;
      const auto [joined, apart, lost] =
          run_front<double>(itinerary->moves, graph.ports, graph.nodes, graph.spans_all, budget);
      require_close(joined, expected.joined);
      require_close(apart, expected.apart);
      require_close(lost, expected.lost);
    }
  }
  REQUIRE(swept > 2 * trial_count());
}

std::vector<std::string> words(int nodes) {
  if (nodes == 0) return {""};
  std::vector<std::string> all;
  for (int inner = 0; inner < nodes; ++inner) {
    for (const std::string& inside : words(inner)) {
      for (const std::string& after : words(nodes - 1 - inner)) {
        all.push_back('(' + inside + ')' + after);
      }
    }
  }
  std::ranges::sort(all);
  return all;
}

/// Unites the partners of two neighbouring brackets, which go.
std::string tied(std::string word, std::size_t letter) {
  std::vector<std::size_t> partners(word.size());
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (word[i] == '(') {
      open.push_back(i);
    } else {
      partners[partners[i] = open.back()] = i;
      open.pop_back();
    }
  }
  word[std::min(partners[letter], partners[letter + 1])] = '(';
  word[std::max(partners[letter], partners[letter + 1])] = ')';
  return word.erase(letter, 2);
}

TEST_CASE("a transfer by halves takes each word where it goes as a whole") {
  for (int nodes = 1; nodes <= 7; ++nodes) {
    const std::vector<std::string> wide = words(nodes);
    const std::vector<std::string> narrow = words(nodes - 1);
    REQUIRE(front_states(nodes) == wide.size());
    for (int letter = 0; letter + 1 < 2 * nodes; ++letter) {
      std::vector<std::string> images(wide.size());
      const Transfer transfer(nodes, letter);
      for (const Transfer::Row& row : transfer.rows) {
        for (const auto [from, to] : transfer.columns[row.columns]) {
          images.at(row.from + from) += narrow.at(row.to + to) + (row.is_pair ? "*" : "");
        }
      }
      std::vector<std::string> expected;
      expected.reserve(wide.size());
      for (const std::string& word : wide) {
        expected.push_back(tied(word, letter) + (word.substr(letter, 2) == "()" ? "*" : ""));
      }
      REQUIRE(images == expected);
    }
  }
}

}  // namespace
}  // namespace weft
