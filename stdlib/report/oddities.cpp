#include "stdlib/report/oddities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "runtime/engine/graph/parts.hpp"
#include "runtime/engine/weight/chance.hpp"
#include "stdlib/report/explorer.hpp"
#include "stdlib/report/names.hpp"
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
  void tell(std::vector<Oddity>& oddities, const char* kind, const char* one, const char* many,
            const char* advice = "") const {
    if (count == 0) return;
    oddities.push_back({kind, count,
                        fmt::format("{} {}: {}.{}", grouped(count), count == 1 ? one : many,
                                    some_of(examples, count), advice)});
  }

  std::size_t count = 0;
  std::vector<std::string> examples;
};

void tell_parts(const Graph& graph, const Names& names, std::vector<Oddity>& oddities) {
  const Topology& topology = graph.shape->topology;
  Parts parts(topology.node_count);
  for (EdgeIndex arc = 0; arc < topology.edges.size(); ++arc) {
    if (can_work(graph.ports[arc])) parts.join(topology.edges[arc]);
  }
  if (parts.count() == 1) return;
  std::vector<NodeIndex> sizes(topology.node_count);
  for (NodeIndex node = 0; node < topology.node_count; ++node) ++sizes[parts.root(node)];
  NodeIndex largest = parts.root(0);
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    if (sizes[parts.root(node)] > sizes[largest]) largest = parts.root(node);
  }
  Cases outside;
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    outside.add_if(parts.root(node) != largest, [&] { return names.node(node); });
  }
  outside.tell(oddities, "parts", "site lies outside the largest", "sites lie outside the largest");
  oddities.back().count = parts.count();
  oddities.back().text.insert(
      0, fmt::format("The network is in {} parts before any link fails. ", grouped(parts.count())));
}

void tell_links(const Subject& subject, const Names& names, std::vector<Oddity>& oddities,
                const Budget& budget) {
  Cases one_way;
  Cases dead;
  Cases mostly_down;
  Cases perfect;
  Cases parallel;
  Cases loops;
  std::unordered_set<std::uint64_t> pairs;
  for (EdgeIndex edge = 0; edge < subject.graph->ports.size(); ++edge) {
    budget.poll();
    const Arc& arc = as<Arc>(*subject.graph->ports[edge]);
    const auto name = [&] { return names.arc(edge); };
    Edge ends = subject.shape().topology.edges[edge];
    if (!arc.has(Feature::one_way_arcs) && ends.from > ends.to) std::swap(ends.from, ends.to);
    one_way.add_if(arc.has(Feature::one_way_arcs), name);
    loops.add_if(ends.is_loop(), [&] { return names.node(ends.from); });
    if (arc.traits().vote) continue;
    const auto [p, q] = chance_of(arc.probability());
    dead.add_if(p.is_zero(), name);
    mostly_down.add_if(p > 0 && p < 0.5, name);
    if (arc.has(Feature::risks)) continue;
    perfect.add_if(q.is_zero(), name);
    parallel.add_if(
        !ends.is_loop() && !pairs.insert(std::uint64_t{ends.from} << 32U | ends.to).second, name);
  }
  one_way.tell(oddities, "one_way", "link is one-way", "links are one-way",
               subject.is_from_script ? ""
                                      : " --undirected reads every link as two-way, and --merge "
                                        "also takes a link that is listed both ways for one.");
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
}

/// A file whose column has another name would give a plausible answer to another question.
void tell_default_amounts(const Subject& subject, std::vector<Oddity>& oddities) {
  if (!subject.service) return;
  const bool is_flow = subject.service->kind == Service::Kind::carrying;
  if (subject.any_arc_has(is_flow ? &Arc::capacity : &Arc::length)) return;
  const char* amount = is_flow ? "capacity" : "length";
  std::string text = fmt::format("Every link has the {} 1, so --{} counts {}.", amount,
                                 subject.service->name(), is_flow ? "separate paths" : "links");
  if (!subject.is_from_script) text += fmt::format(" --{0} names the column of the {0}.", amount);
  oddities.push_back({"amounts", subject.graph->ports.size(), text});
}

void tell_sites(const Shape& shape, const Names& names, std::vector<Oddity>& oddities) {
  std::vector<bool> has_link(shape.nodes.size());
  for (const Edge edge : shape.topology.edges) {
    if (!edge.is_loop()) has_link[edge.from] = has_link[edge.to] = true;
  }
  Cases isolated;
  Cases shared_labels;
  std::unordered_map<std::string, int> uses;
  for (NodeIndex node = 0; node < shape.nodes.size(); ++node) {
    const std::string* label = shape.nodes.label(node);
    isolated.add_if(!has_link[node], [&] { return names.node(node); });
    shared_labels.add_if(label != nullptr && ++uses[*label] == 2,
                         [&] { return '"' + printable(*label) + '"'; });
  }
  isolated.tell(oddities, "isolated", "site has no link", "sites have no link");
  shared_labels.tell(oddities, "shared_labels", "label is on several sites, so #id is added",
                     "labels are on several sites, so #id is added");
}

}  // namespace

std::vector<Oddity> find_oddities(const Subject& subject, const std::vector<NodeIndex>& unreached,
                                  const Budget& budget) {
  const Names names(*subject.graph);
  std::vector<Oddity> oddities = subject.notes;
  tell_default_amounts(subject, oddities);
  tell_parts(*subject.graph, names, oddities);
  Cases unfed;
  for (const NodeIndex node : unreached) {
    unfed.add_if(!subject.sources.empty(), [&] { return names.node(node); });
  }
  unfed.tell(oddities, "unreached", "site has no path from a source",
             "sites have no path from a source");
  tell_sites(subject.shape(), names, oddities);
  tell_links(subject, names, oddities, budget);
  return oddities;
}

}  // namespace weft::report
