#include "runtime/network/opening.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/network/assembly.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using Kind = Term::Kind;

/// Writes a term into an Assembly, with a stack of tasks in place of recursion.
class Opener {
 public:
  explicit Opener(const Budget& budget) : budget_(budget) {}

  Opening run(const Term& top) {
    tasks_.push_back({Action::build, &top});
    while (!tasks_.empty()) {
      budget_.poll();
      const Task task = tasks_.back();
      tasks_.pop_back();
      perform(task);
    }
    Opening opening = take();
    if (top.has_ends) {
      const auto [source, sink] = ends(top);
      opening.topology.ends = {static_cast<NodeIndex>(source), static_cast<NodeIndex>(sink)};
    }
    return opening;
  }

 private:
  enum class Action : std::uint8_t {
    /// Write the term as a new piece.
    build,
    /// Write the term between the nodes of `edge`.
    place,
    /// The same, for an operand of series or parallel, which numbers its nodes.
    place_operand,
    /// Order the nodes from `edge.from` on as their edges meet them.
    order,
    /// Make the ends of the newest piece the nodes of `edge`.
    fasten,
    finish_glue,
    finish_substitution,
    finish_marked,
    forget_only_arc,
  };

  struct Task {
    Action action;
    const Term* term;
    Edge edge{};
    /// The row of the edge.
    Opening::Origin origin{};
  };

  void perform(const Task& task) {
    switch (task.action) {
      case Action::build: return build(*task.term);
      case Action::place:
      case Action::place_operand: return place(task);
      case Action::order: return assembly_.order_by_edges(task.edge.from);
      case Action::fasten: return fasten(*task.term, task.edge);
      case Action::finish_glue: return finish_glue(as<Glue>(*task.term));
      case Action::finish_substitution: return finish_substitution(as<Substitution>(*task.term));
      case Action::finish_marked: return finish_marked(as<Marked>(*task.term));
      case Action::forget_only_arc: only_arc_ = nullptr;
    }
  }

  void build(const Term& term) {
    if (term.kind == Kind::graph) {
      return build_graph(as<Graph>(term));
    }
    if (!is_extension(term)) {
      built_.emplace_back(assembly_.mark());
      tasks_.push_back({Action::place, &term, {assembly_.add_node(), assembly_.add_node()}});
      return;
    }
    if (term.kind == Kind::glue) {
      tasks_.push_back({Action::finish_glue, &term});
      tasks_.push_back({Action::build, as<Glue>(term).second.get()});
    } else if (term.kind == Kind::marked) {
      tasks_.push_back({Action::finish_marked, &term});
    } else if (term.kind == Kind::substitution && size_of(*as<Extension>(term).first).arcs > 0) {
      const Term* port = as<Substitution>(term).port.get();
      if (port->kind != Kind::arc || port->has(Feature::arc_traits)) {
        tasks_.push_back({Action::finish_substitution, &term});
        tasks_.push_back({Action::build, port});
      } else if (only_arc_ == nullptr) {
        tasks_.push_back({Action::forget_only_arc, only_arc_ = port});
      }
    }
    tasks_.push_back({Action::build, as<Extension>(term).first.get()});
  }

  void build_graph(const Graph& graph) {
    const Shape& shape = *graph.shape;
    built_.emplace_back(assembly_.mark());
    const NodeIndex first = assembly_.mark().node;
    const bool has_heirs = shape.nodes.has_names() || !shape.nodes.attributes.empty();
    for (NodeIndex row = 0; row < shape.nodes.size(); ++row) {
      const NodeIndex node = assembly_.add_node();
      if (has_heirs) {
        assembly_.add_heir(node, {&shape, row});
      }
    }
    for (const auto& [node, risk] : graph.node_risks) assembly_.add_node_risk(first + node, risk);
    for (auto row = static_cast<EdgeIndex>(graph.ports.size()); row-- > 0;) {
      const Edge edge = shape.topology.edges[row];
      tasks_.push_back({Action::place,
                        graph.ports[row].get(),
                        {first + edge.from, first + edge.to},
                        {&shape, row}});
    }
  }

  void place(const Task& task) {
    const Term& term = *task.term;
    if (term.kind == Kind::arc) {
      return assembly_.add_edge(task.edge, only_arc_ != nullptr ? only_arc_ : &term, task.origin);
    }
    if (term.kind != Kind::series && term.kind != Kind::parallel) {
      tasks_.push_back({Action::fasten, &term, task.edge});
      tasks_.push_back({Action::build, &term});
      return;
    }
    if (task.action == Action::place) {
      tasks_.push_back({Action::order, &term, {assembly_.mark().node, 0}});
    }
    Edge first = task.edge;
    Edge second = task.edge;
    if (term.kind == Kind::series) {
      first.to = second.from = assembly_.add_node();
    }
    tasks_.push_back({Action::place_operand, as<Pair>(term).second.get(), second});
    tasks_.push_back({Action::place_operand, as<Pair>(term).first.get(), first});
  }

  void fasten(const Term& port, Edge edge) {
    const Ends own = ends(port);
    const Edge nodes{assembly_.node_at(built_.back(), own.source),
                     assembly_.node_at(built_.back(), own.sink)};
    assembly_.merge(edge.from, nodes.from);
    assembly_.merge(edge.to, nodes.to);
    built_.pop_back();
  }

  void finish_glue(const Glue& glue) {
    const Assembly::Mark first = built_[built_.size() - 2];
    const Assembly::Mark second = built_.back();
    // A merge changes the order, so every node is found before the first merge.
    boost::container::small_vector<Edge, 2> pairs;
    for (const Joint joint : glue.joints) {
      pairs.push_back(
          {assembly_.node_at(first, joint.first), assembly_.node_at(second, joint.second)});
    }
    for (const Edge pair : pairs) {
      assembly_.merge(pair.from, pair.to);
    }
    built_.pop_back();
  }

  void finish_marked(const Marked& marked) {
    const Assembly::Mark piece = built_.back();
    for (const Position arc : marked.arcs) {
      Network& port = assembly_.port(piece.edge + static_cast<EdgeIndex>(arc));
      port = under_risks(as<Arc>(*port), {&marked.risk, 1});
    }
    for (const Position node : marked.nodes) {
      assembly_.add_node_risk(assembly_.node_at(piece, node), marked.risk);
    }
  }

  void finish_substitution(const Substitution& substitution) {
    const Opening port = take();
    const Opening host = take();
    built_.emplace_back(assembly_.mark());
    const std::vector<NodeIndex> nodes = copy_nodes(host, std::nullopt, {});
    for (std::size_t i = 0; i < host.ports.size(); ++i) {
      budget_.poll();
      const auto [from, to] = host.topology.edges[i];
      if (substitution.port->kind == Kind::arc) {
        assembly_.add_edge({nodes[from], nodes[to]}, port.ports.front(), host.edge_origins[i]);
      } else {
        copy_port(port, ends(*substitution.port), {nodes[from], nodes[to]},
                  as<Arc>(*host.ports[i]));
      }
    }
  }

  /// Adds the nodes of an opening, but for its ends, which are `edge`. Says where each went.
  std::vector<NodeIndex> copy_nodes(const Opening& opening, std::optional<Ends> own, Edge edge) {
    std::vector<NodeIndex> nodes(opening.topology.node_count);
    for (NodeIndex node = 0; node < nodes.size(); ++node) {
      const bool is_end = own && (node == own->source || node == own->sink);
      nodes[node] = !is_end ? assembly_.add_node() : node == own->source ? edge.from : edge.to;
    }
    for (const Opening::Heir& heir : opening.heirs) {
      assembly_.add_heir(nodes[heir.node], heir.origin);
    }
    for (const auto& [node, risk] : opening.node_risks) assembly_.add_node_risk(nodes[node], risk);
    return nodes;
  }

  void copy_port(const Opening& port, Ends own, Edge edge, const Arc& host) {
    const std::vector<NodeIndex> nodes = copy_nodes(port, own, edge);
    for (std::size_t i = 0; i < port.ports.size(); ++i) {
      const auto [from, to] = port.topology.edges[i];
      assembly_.add_edge({nodes[from], nodes[to]},
                         under_risks(as<Arc>(*port.ports[i]), host.traits().risks),
                         port.edge_origins[i]);
    }
  }

  Opening take() {
    Opening opening = assembly_.take(built_.back());
    built_.pop_back();
    return opening;
  }

  const Budget& budget_;
  Assembly assembly_;
  std::vector<Task> tasks_;
  /// The pieces that are complete or under way.
  std::vector<Assembly::Mark> built_;
  /// The arc that the outermost substitution by a plain arc puts in place of every other. It adds
  /// no node, so nothing needs to be copied for it.
  const Term* only_arc_ = nullptr;
};

}  // namespace

void refuse_expansion(const Term& term, const Budget& budget) {
  throw OutOfReach(
      fmt::format("this needs the network spelled out, but it has {} arcs and {} nodes, and the "
                  "limit is {} of each",
                  to_string(arc_count(&term, budget)), to_string(node_count(&term, budget)),
                  max_expansion),
      term.has(Feature::risks)
          ? "questions about its ends, or about all its nodes, work at any size, unless a risk is "
            "on a node, "
            "or on some of the arcs of a part that is this large"
          : "questions about its ends, or about all its nodes, work at any size");
}

Opening open_fully(const Term& term, const Budget& budget) {
  constexpr double bytes_for_each = 90;
  const Size size = size_of(term);
  if (!can_be_spelled_out(term)) refuse_expansion(term, budget);
  budget.require_memory(bytes_for_each * static_cast<double>(size.arcs + size.nodes),
                        "spelling out this network");
  return Opener(budget).run(term);
}

}  // namespace weft
