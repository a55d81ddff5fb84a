#include "runtime/questions/approximations/all_down.hpp"

#include <map>

#include "runtime/engine/sampling/reduction.hpp"

namespace weft {
namespace {

/// Writes each edge as links that have one element each.
class Unraveller {
 public:
  Unraveller(const Flat<Real>& question, std::vector<double>& rates)
      : question_(question), topology_(question.topology), rates_(rates) {}

  Remnant run(const Budget& budget) {
    for (NodeIndex risk = topology_.node_count; risk < topology_.vertex_count(); ++risk) {
      add_element(question_.chances[risk].q);
    }
    remnant_.vertices.assign(topology_.node_count, {Remnant::mended, question_.terminals.empty()});
    for (const NodeIndex node : question_.terminals) {
      remnant_.vertices[vertex(node)].is_terminal = true;
    }
    for (EdgeIndex edge = 0; edge < topology_.edges.size(); ++edge) {
      budget.poll();
      add_edge(edge);
    }
    for (NodeIndex node = 0; !question_.chances.empty() && node < topology_.node_count; ++node) {
      Remnant::Vertex& own = remnant_.vertices[vertex(node)];
      if (!own.is_terminal) own.element = add_element(question_.chances[node].q);
    }
    return std::move(remnant_);
  }

 private:
  /// Elements in parallel.
  using Stage = std::vector<Element>;

  /// A root comes first.
  [[nodiscard]] NodeIndex vertex(NodeIndex node) const {
    return question_.duties ? (node + 1) % topology_.node_count : node;
  }

  Element add_element(Real q) {
    rates_.push_back(-log(q));
    return static_cast<Element>(rates_.size() - 1);
  }

  void add_edge(EdgeIndex edge) {
    const Directions can = directions_of<Real>(topology_, question_.ports, edge);
    if (can == 0) return;
    const auto cases = cases_of(topology_, question_.ports, edge);
    Edge ends{vertex(topology_.edges[edge].from), vertex(topology_.edges[edge].to)};
    if (cases.size() == 1 && can == both_ways) {
      return remnant_.links.push_back({ends, add_element(cases[0].chance().q)});
    }
    const std::vector<Stage> stages = stages_of(edge, cases);
    for (const Stage& stage : stages) {
      const bool is_last = &stage == &stages.back();
      const NodeIndex next = is_last ? ends.to : static_cast<NodeIndex>(remnant_.vertices.size());
      if (!is_last) remnant_.vertices.push_back({Remnant::mended, false});
      for (const Element element : stage) {
        remnant_.special_links.push_back({{{ends.from, next}, element}, can != both_ways});
      }
      ends.from = next;
    }
  }

  /// Stages in series that fail as the edge does. A risk is the element of its own number.
  std::vector<Stage> stages_of(EdgeIndex edge, std::span<const Crossings<Real>> cases) {
    std::vector<Stage> stages{{add_element(cases[0].chance().q)}};
    if (cases.size() == 1) return stages;
    const EdgeRisks& own = topology_.edge_risks[edge];
    if (own.asks_any) {
      for (const Element risk : own.risks) stages.push_back({risk});
      return stages;
    }
    // Risks make a vote likelier to fail, in steps. Each step has an element, and the vote fails
    // at a step if the elements of it and of all the higher ones are down.
    const auto q = [&](std::size_t struck) {
      return std::max<Real>(0, cases[struck].chance().q - cases[0].chance().q) /
             cases[0].chance().p;
    };
    std::map<Real, Element, std::greater<>> steps;
    for (std::size_t struck = 1; struck < cases.size(); ++struck) steps[q(struck)];
    for (Real above = 1; auto& [level, element] : steps) {
      element = add_element(std::min<Real>(1, level / std::exchange(above, level)));
    }
    for (std::size_t struck = 1; struck < cases.size(); ++struck) {
      Stage stage;
      bool is_implied = false;
      for (std::size_t i = 0; i < own.risks.size(); ++i) {
        if ((struck >> i & 1U) == 0) continue;
        stage.push_back(own.risks[i]);
        is_implied = is_implied || q(struck ^ std::size_t{1} << i) >= q(struck);
      }
      if (is_implied) continue;
      for (auto step = steps.begin(); step != steps.upper_bound(q(struck)); ++step) {
        stage.push_back(step->second);
      }
      stages.push_back(std::move(stage));
    }
    return stages;
  }

  const Flat<Real>& question_;
  const Topology& topology_;
  std::vector<double>& rates_;
  Remnant remnant_;
};

}  // namespace

Remnant all_down(const SpelledOut& question, std::vector<double>& rates, const Budget& budget) {
  const Flat<Real> flat = question.map([](const Rated& weight) { return weight.value; });
  Remnant remnant = Unraveller(flat, rates).run(budget);
  reduce(remnant, rates, budget);
  return remnant;
}

}  // namespace weft
