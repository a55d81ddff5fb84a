#include "runtime/network/opening.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "runtime/network/assembly.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using Kind = Term::Kind;

[[noreturn]] void refuse(const Term& term, const Budget& budget) {
  throw OutOfReach(
      fmt::format("this needs the network spelled out, but it has {} arcs and {} nodes, and the "
                  "limit is {} of each",
                  to_string(arc_count(&term, budget)), to_string(node_count(&term, budget)),
                  max_expansion),
      "questions about its source and sink, or about all its nodes, work at any size");
}

Ends ends_of(const Term& port) { return ends(&port); }

/// Writes a term into an Assembly, with a stack of tasks in place of recursion.
class Opener {
 public:
  Opener(const Term& top, bool opens_ports, const Budget& budget)
      : top_(top), opens_ports_(opens_ports), budget_(budget) {}

  /// Nothing if a joint, or a position below `wanted`, lies in a port that stays closed.
  std::optional<Opening> run(Position wanted) {
    tasks_.push_back({Action::build, &top_});
    while (!tasks_.empty() && !needs_more_) {
      budget_.poll();
      const Task task = tasks_.back();
      tasks_.pop_back();
      perform(task);
      if (assembly_.mark().edge > max_expansion || assembly_.mark().node > 8 * max_expansion) {
        refuse(top_, budget_);
      }
    }
    if (needs_more_ || (!opens_ports_ && wanted > built_.back().visible)) {
      return std::nullopt;
    }
    std::optional<Edge> top_ends;
    if (top_.has_ends) {
      const auto [source, sink] = ends_of(top_);
      top_ends = {static_cast<NodeIndex>(source), static_cast<NodeIndex>(sink)};
    }
    Opening opening = take();
    opening.topology.ends = top_ends;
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
    end_span,
    /// Make the ends of the newest piece the nodes of `edge`.
    fasten,
    finish_glue,
    finish_substitution,
  };

  struct Task {
    Action action;
    const Term* term;
    Edge edge{};
    /// The row of the edge; for end_span, the span.
    Opening::Origin origin{};
  };

  struct Built {
    Assembly::Piece piece;
    /// The nodes before the first that is hidden in a closed port.
    Position visible;
  };

  void perform(const Task& task) {
    switch (task.action) {
      case Action::build: return build(*task.term);
      case Action::place:
      case Action::place_operand: return place(task);
      case Action::end_span: return assembly_.end_span(task.origin.row);
      case Action::fasten: return fasten(*task.term, task.edge);
      case Action::finish_glue: return finish_glue(as<Glue>(*task.term));
      case Action::finish_substitution: return finish_substitution(as<Substitution>(*task.term));
    }
  }

  void build(const Term& term) {
    if (term.kind == Kind::graph) {
      return build_graph(as<Graph>(term));
    }
    if (!is_extension(term)) {
      built_.push_back({Assembly::Piece(assembly_.mark()), 2});
      tasks_.push_back({Action::place, &term, {assembly_.add_node(), assembly_.add_node()}});
      return;
    }
    if (term.kind == Kind::glue) {
      tasks_.push_back({Action::finish_glue, &term});
      tasks_.push_back({Action::build, as<Glue>(term).second.get()});
    } else if (term.kind == Kind::substitution && size_of(*as<Extension>(term).first).arcs > 0) {
      tasks_.push_back({Action::finish_substitution, &term});
      if (opens_ports_) {
        tasks_.push_back({Action::build, as<Substitution>(term).port.get()});
      }
    }
    tasks_.push_back({Action::build, as<Extension>(term).first.get()});
  }

  void build_graph(const Graph& graph) {
    const Shape& shape = *graph.shape;
    built_.push_back({Assembly::Piece(assembly_.mark()), shape.nodes.size()});
    const NodeIndex first = assembly_.mark().node;
    const bool has_heirs =
        opens_ports_ && (shape.nodes.has_names() || !shape.nodes.attributes.empty());
    for (NodeIndex row = 0; row < shape.nodes.size(); ++row) {
      const NodeIndex node = assembly_.add_node();
      if (has_heirs) {
        assembly_.add_heir(node, {&shape, row});
      }
    }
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
    if (term.kind == Kind::arc || !opens_ports_) {
      return assembly_.add_edge(task.edge, &term, task.origin);
    }
    if (term.kind != Kind::series && term.kind != Kind::parallel) {
      tasks_.push_back({Action::fasten, &term, task.edge});
      tasks_.push_back({Action::build, &term});
      return;
    }
    if (task.action == Action::place) {
      tasks_.push_back({Action::end_span, &term, {}, {nullptr, assembly_.begin_span()}});
    }
    Edge first = task.edge;
    Edge second = task.edge;
    if (term.kind == Kind::series) {
      first.to = second.from = assembly_.add_node();
    }
    tasks_.push_back({Action::place_operand, as<Pair>(term).second.get(), second});
    tasks_.push_back({Action::place_operand, as<Pair>(term).first.get(), first});
  }

  NodeIndex node_at(Built& built, Position position) {
    if (!opens_ports_ && position >= built.visible) {
      needs_more_ = true;
      return built.piece.start.node;
    }
    return assembly_.node_at(built.piece, position);
  }

  void fasten(const Term& port, Edge edge) {
    const Ends own = ends_of(port);
    const Edge nodes{node_at(built_.back(), own.source), node_at(built_.back(), own.sink)};
    assembly_.merge(edge.from, nodes.from);
    assembly_.merge(edge.to, nodes.to);
    built_.pop_back();
  }

  void finish_glue(const Glue& glue) {
    Built& first = built_[built_.size() - 2];
    Built& second = built_.back();
    // A merge changes the order, so every node is found before the first merge.
    boost::container::small_vector<Edge, 2> pairs;
    for (const Joint joint : glue.joints) {
      pairs.push_back({node_at(first, joint.first), node_at(second, joint.second)});
    }
    for (const Edge pair : pairs) {
      assembly_.merge(pair.from, pair.to);
    }
    if (first.visible == size_of(*glue.first).nodes) {
      first.visible += second.visible - pairs.size();
    }
    built_.pop_back();
  }

  void finish_substitution(const Substitution& substitution) {
    const Opening port = opens_ports_ ? take() : Opening{};
    const Position visible = built_.back().visible;
    const Opening host = take();
    built_.push_back({Assembly::Piece(assembly_.mark()), visible});
    const std::vector<NodeIndex>& nodes = copy_nodes(host, std::nullopt, {});
    std::unordered_map<const Term*, Network> substituted;
    for (std::size_t i = 0; i < host.ports.size(); ++i) {
      budget_.poll();
      const Edge edge{nodes[host.topology.edges[i].from], nodes[host.topology.edges[i].to]};
      if (host.ports[i]->kind != Kind::arc) {
        Network& closed = substituted[host.ports[i].get()];
        closed = closed ? closed : substitute(host.ports[i], substitution.port);
        assembly_.add_edge(edge, closed);
      } else if (!opens_ports_ || substitution.port->kind == Kind::arc) {
        assembly_.add_edge(edge, substitution.port, host.edge_origins[i]);
      } else {
        copy_port(port, ends_of(*substitution.port), edge);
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
    return nodes;
  }

  void copy_port(const Opening& port, Ends own, Edge edge) {
    const std::vector<NodeIndex> nodes = copy_nodes(port, own, edge);
    for (std::size_t i = 0; i < port.ports.size(); ++i) {
      const auto [from, to] = port.topology.edges[i];
      assembly_.add_edge({nodes[from], nodes[to]}, port.ports[i], port.edge_origins[i]);
    }
  }

  Opening take() {
    Opening opening = assembly_.take(std::move(built_.back().piece));
    built_.pop_back();
    return opening;
  }

  const Term& top_;
  bool opens_ports_;
  const Budget& budget_;
  Assembly assembly_;
  std::vector<Task> tasks_;
  std::vector<Built> built_;
  bool needs_more_ = false;
};

}  // namespace

Opening open_fully(const Term& term, const Budget& budget) {
  constexpr double bytes_for_each = 80;
  const Size size = size_of(term);
  if (std::max(size.arcs, size.nodes) > max_expansion) {
    refuse(term, budget);
  }
  budget.require_memory(bytes_for_each * static_cast<double>(size.arcs + size.nodes),
                        "spelling out this network");
  return Opener(term, true, budget).run(0).value();
}

Opening open_enough(const Term& term, std::span<const Position> wanted, const Budget& budget) {
  Position count = term.has_ends ? std::max(ends_of(term).source, ends_of(term).sink) + 1 : 0;
  for (const Position position : wanted) {
    count = std::max(count, position + 1);
  }
  std::optional<Opening> shallow = Opener(term, false, budget).run(count);
  return shallow ? std::move(*shallow) : open_fully(term, budget);
}

}  // namespace weft
