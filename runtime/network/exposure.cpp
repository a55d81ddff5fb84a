#include "runtime/network/exposure.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace weft {
namespace {

/// Nodes of a term that already have a place in the graph.
using Pins = std::map<Position, NodeIndex>;

/// A graph of up to this many nodes is narrow whichever two are its ends.
constexpr std::size_t few_nodes = 8;

class Exposer {
 public:
  Exposer(const Term& top, const Budget& budget) : top_(top), budget_(budget) {}

  Exposure run(std::span<const Position> wanted) {
    Task first{&top_, {}, nullptr};
    for (const Position position : wanted) {
      pin(first.pins, position);
    }
    if (wanted.size() == 2) graph_.topology.ends = {0, 1};
    tasks_.push_back(std::move(first));
    while (!tasks_.empty()) {
      budget_.poll();
      Task task = std::move(tasks_.back());
      tasks_.pop_back();
      perform(std::move(task));
      if (std::max<std::size_t>(graph_.ports.size(), graph_.topology.node_count) > max_expansion) {
        refuse_expansion(top_, budget_);
      }
    }
    return std::move(graph_);
  }

 private:
  struct Task {
    const Term* term;
    Pins pins;
    /// What the substitutions above put in place of each arc, if there are any.
    Network filling;
    /// It is a part of a gluing that may stand in other places too.
    bool is_shared = false;
  };

  NodeIndex pin(Pins& pins, Position position) {
    const auto [entry, is_new] = pins.try_emplace(position, graph_.topology.node_count);
    graph_.topology.node_count += is_new ? 1 : 0;
    return entry->second;
  }

  [[nodiscard]] bool can_stay_closed(const Task& task) const {
    if (!task.term->has_ends || task.pins.size() > 2 ||
        (task.term == &top_ && is_extension(top_))) {
      return false;
    }
    const Ends own = ends(task.term);
    return std::all_of(task.pins.begin(), task.pins.end(), [&](const auto& entry) {
      return entry.first == own.source || entry.first == own.sink;
    });
  }

  void perform(Task task) {
    const Term& term = *task.term;
    const auto pins_are_below = [&](Position count) {
      return task.pins.empty() || task.pins.rbegin()->first < count;
    };
    if (can_stay_closed(task)) {
      const Ends own = ends(&term);
      add_edge({pin(task.pins, own.source), pin(task.pins, own.sink)}, &term, task.filling);
    } else if (term.kind == Term::Kind::glue) {
      split(as<Glue>(term), std::move(task));
    } else if (is_extension(term) && pins_are_below(size_of(*as<Extension>(term).first).nodes)) {
      if (term.kind == Term::Kind::substitution) {
        task.filling = filled(as<Substitution>(term).port, task.filling);
      }
      task.term = as<Extension>(term).first.get();
      tasks_.push_back(std::move(task));
    } else if (term.kind == Term::Kind::graph &&
               pins_are_below(as<Graph>(term).shape->nodes.size())) {
      place(as<Graph>(term), task);
    } else {
      // Where an inner node lies follows from the order of all the arcs.
      const Opening opening = open_fully(term, budget_);
      add_graph(opening.topology, opening.ports, task);
    }
  }

  void split(const Glue& glue, Task task) {
    Task second{glue.second.get(),
                {},
                task.filling,
                glue.second->references.load(std::memory_order_relaxed) > 1};
    for (const Joint joint : glue.joints) {
      second.pins[joint.second] = pin(task.pins, joint.first);
    }
    const Position first_count = size_of(*glue.first).nodes;
    for (auto entry = task.pins.lower_bound(first_count); entry != task.pins.end();
         entry = task.pins.erase(entry)) {
      Position position = entry->first - first_count;
      for (const Joint joint : glue.joints) {
        position += joint.second <= position ? 1 : 0;
      }
      second.pins[position] = entry->second;
    }
    task.term = glue.first.get();
    tasks_.push_back(std::move(task));
    tasks_.push_back(std::move(second));
  }

  /// Copies of a small graph that are held at the same two nodes are one port, summed up once.
  void place(const Graph& graph, const Task& task) {
    if (!task.is_shared || task.pins.size() != 2 || graph.shape->nodes.size() > few_nodes) {
      return add_graph(graph.shape->topology, graph.ports, task);
    }
    const auto [source, from] = *task.pins.begin();
    const auto [sink, to] = *task.pins.rbegin();
    Network& port = held_[{&graph, source, sink}];
    if (!port) port = with_ends(&graph, {source, sink});
    add_edge({from, to}, port, task.filling);
  }

  void add_graph(const Topology& topology, std::span<const Network> ports, const Task& task) {
    nodes_.resize(topology.node_count);
    auto next_pin = task.pins.begin();
    for (NodeIndex node = 0; node < topology.node_count; ++node) {
      const bool is_pinned = next_pin != task.pins.end() && next_pin->first == node;
      nodes_[node] = is_pinned ? (next_pin++)->second : graph_.topology.node_count++;
    }
    for (std::size_t i = 0; i < ports.size(); ++i) {
      add_edge({nodes_[topology.edges[i].from], nodes_[topology.edges[i].to]}, ports[i],
               task.filling);
    }
  }

  void add_edge(Edge edge, const Network& port, const Network& filling) {
    graph_.topology.edges.push_back(edge);
    graph_.ports.push_back(filled(port, filling));
  }

  /// Equal results are one term, so that a fold sums them up once.
  Network filled(const Network& port, const Network& filling) {
    if (!filling) return port;
    if (port->kind == Term::Kind::arc) return filling;
    Network& result = filled_[{port.get(), filling.get()}];
    if (!result) result = substitute(port, filling);
    return result;
  }

  const Term& top_;
  const Budget& budget_;
  Exposure graph_;
  std::vector<Task> tasks_;
  std::vector<NodeIndex> nodes_;
  std::map<std::pair<const Term*, const Term*>, Network> filled_;
  std::map<std::tuple<const Term*, Position, Position>, Network> held_;
};

}  // namespace

Exposure expose(const Term& term, std::span<const Position> wanted, const Budget& budget) {
  return Exposer(term, budget).run(wanted);
}

}  // namespace weft
