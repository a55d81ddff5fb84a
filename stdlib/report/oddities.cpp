#include "stdlib/report/oddities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

constexpr std::size_t most_examples = 2;

/// Counts the cases of one oddity, and keeps the first few as examples.
struct Cases {
  template <class Name>
  void add_if(bool is_case, const Name& name) {
    if (!is_case) return;
    if (++count <= most_examples) examples.push_back(name());
  }

  /// `one` and `many` follow the count, as in "2 links never fail".
  void tell(std::vector<Oddity>& oddities, const char* kind, const char* one,
            const char* many) const {
    if (count == 0) return;
    oddities.push_back({kind, count,
                        fmt::format("{} {}: {}.", grouped(count), count == 1 ? one : many,
                                    some_of(examples, count))});
  }

  std::size_t count = 0;
  std::vector<std::string> examples;
};

}  // namespace

std::vector<Oddity> find_oddities(const Graph& graph, Parts& parts, NodeIndex in_largest,
                                  const Budget& budget) {
  const Shape& shape = *graph.shape;
  const Names names(shape);
  Cases parallel;
  Cases loops;
  Cases dead;
  Cases perfect;
  Cases mostly_down;
  std::unordered_set<std::uint64_t> pairs;
  std::vector<bool> has_link(shape.nodes.size());
  for (EdgeIndex arc = 0; arc < shape.topology.edges.size(); ++arc) {
    budget.poll();
    const auto [from, to] =
        std::minmax(shape.topology.edges[arc].from, shape.topology.edges[arc].to);
    const Probability probability = as<Arc>(*graph.ports[arc]).probability();
    const auto name = [&] { return names.arc(arc); };
    if (from != to) has_link[from] = has_link[to] = true;
    parallel.add_if(from != to && !pairs.insert(std::uint64_t{from} << 32U | to).second, name);
    loops.add_if(from == to, [&, node = from] { return names.node(node); });
    dead.add_if(probability.p() == 0, name);
    perfect.add_if(probability.q() == 0, name);
    mostly_down.add_if(probability.p() > 0 && probability.p() < 0.5, name);
  }
  Cases outside;
  Cases isolated;
  Cases shared_labels;
  std::unordered_map<std::string, int> uses;
  for (NodeIndex node = 0; node < shape.nodes.size(); ++node) {
    const auto name = [&] { return names.node(node); };
    const std::string* label = shape.nodes.label(node);
    outside.add_if(parts.root(node) != parts.root(in_largest), name);
    isolated.add_if(!has_link[node], name);
    shared_labels.add_if(label != nullptr && ++uses[*label] == 2,
                         [&] { return '"' + printable(*label) + '"'; });
  }

  std::vector<Oddity> oddities;
  outside.tell(oddities, "parts", "site lies outside the largest", "sites lie outside the largest");
  if (!oddities.empty()) {
    oddities[0].count = parts.count();
    oddities[0].text = fmt::format("The network is in {} parts before any link fails. {}",
                                   grouped(parts.count()), oddities[0].text);
  }
  isolated.tell(oddities, "isolated", "site has no link", "sites have no link");
  dead.tell(oddities, "never_works", "link never works, and counts as absent",
            "links never work, and count as absent");
  mostly_down.tell(oddities, "mostly_down",
                   "link is down more often than up, as if p and q were swapped",
                   "links are down more often than up, as if p and q were swapped");
  perfect.tell(oddities, "never_fails", "link never fails", "links never fail");
  parallel.tell(oddities, "parallel",
                "link runs beside another, and is taken to fail independently",
                "links run beside another, and are taken to fail independently");
  loops.tell(oddities, "loops", "link joins a site to itself", "links join a site to itself");
  shared_labels.tell(oddities, "shared_labels", "label is on several sites, so #id is added",
                     "labels are on several sites, so #id is added");
  return oddities;
}

}  // namespace weft::report
