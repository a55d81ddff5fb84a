// The constructors of terms. Each costs O(1) for each operand, and expands nothing, but for
// the substitution of an arc for arcs with traits.
#include "runtime/network/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "runtime/network/graph.hpp"
#include "runtime/network/operands.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/number/big.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

std::uint64_t add(std::uint64_t a, std::uint64_t b) { return std::min(a + b, Size::countless); }

std::uint64_t multiply(std::uint64_t a, std::uint64_t b) {
  return b != 0 && a > Size::countless / b ? Size::countless : a * b;
}

/// The nodes of a term beside `shared` that it has in common with others.
std::uint64_t own_nodes(const Term& term, std::uint64_t shared) {
  const std::uint64_t nodes = size_of(term).nodes;
  return nodes == Size::countless ? nodes : nodes - shared;
}

void require_port(const Term& term, const char* role) {
  if (!term.has_ends) {
    throw Error(fmt::format("{} must have a source and a sink, but this network has none", role),
                "port(g, u, v) gives it some");
  }
}

void require_distinct_ends(Position source, Position sink) {
  if (source == sink) {
    throw Error("the source and the sink must be different nodes");
  }
}

/// The first handle on a new term, which no other thread can see yet.
Network adopted(const Term* term) {
  term->references.store(1, std::memory_order_relaxed);
  return {term, false};
}

Network make_pair(Term::Kind kind, Network a, Network b) {
  const bool in_series = kind == Term::Kind::series;
  const char* role = in_series ? "a network in series" : "a network in parallel";
  require_port(*a, role);
  require_port(*b, role);
  auto* pair = new Pair(kind);
  pair->size = {add(size_of(*a).nodes, own_nodes(*b, in_series ? 1 : 2)),
                add(size_of(*a).arcs, size_of(*b).arcs)};
  pair->features = a->features | b->features;
  pair->first = std::move(a);
  pair->second = std::move(b);
  return adopted(pair);
}

Network repeat(Term::Kind kind, const Network& link, const Number& times) {
  if (!times.is_integer() || times < 1) {
    throw Error(
        fmt::format("times must be an integer of at least 1, but it is {}", to_string(times)));
  }
  require_port(*link, "a network that is repeated");
  const Integer count = to_integer(times);
  Network result = link;
  for (auto bit = static_cast<mp_bitcnt_t>(bit_count(count)) - 1; bit-- > 0;) {
    result = make_pair(kind, result, result);
    if (mpz_tstbit(count.get_mpz_t(), bit) != 0) {
      result = make_pair(kind, result, link);
    }
  }
  return result;
}

Network make_graph(std::shared_ptr<const Shape> shape, std::vector<Network> ports,
                   NodeRisks node_risks) {
  if (ports.size() != shape->topology.edges.size()) {
    throw std::logic_error("a graph needs one port for each edge");
  }
  Ref<Graph> graph(new Graph);
  graph->size = {shape->nodes.size(), 0};
  graph->has_ends = shape->topology.ends.has_value();

  for (const Network& port : ports) {
    require_port(*port, "a network that stands for an arc");
    graph->size = {add(graph->size.nodes, own_nodes(*port, 2)),
                   add(graph->size.arcs, size_of(*port).arcs)};
    graph->features |= port->features;
  }
  graph->ports_have_names = graph->has(Feature::node_names);
  if (shape->nodes.has_names()) graph->features |= Feature::node_names;
  if (!node_risks.empty()) graph->features |= Feature::risks | Feature::node_risks;
  graph->node_risks = std::move(node_risks);
  graph->shape = std::move(shape);
  graph->ports = std::move(ports);
  return graph;
}

/// A new term with the nodes, arcs and ends of `first`, to which it may add features.
template <class T>
Ref<T> extend(Network first, unsigned added) {
  Ref<T> term(new T);
  term->size = size_of(*first);
  term->has_ends = first->has_ends;
  term->features = first->features | added;
  term->ends = first->has_ends ? ends(first) : Ends{};
  term->more_ends = more_ends(*first);
  const Extension* inner = is_extension(*first) ? &as<Extension>(*first) : nullptr;
  term->base = inner != nullptr ? inner->base : first.get();
  term->adds_names = (added & Feature::node_names) != 0 || (inner != nullptr && inner->adds_names);
  term->first = std::move(first);
  return term;
}

}  // namespace

void require_not_negative(const Number& value, const char* name) {
  if (value < 0) {
    throw Error(fmt::format("{} must not be negative, but it is {}", name, to_string(value)));
  }
}

Network make_arc(Probability probability, Number length, Number capacity) {
  require_not_negative(length, "length");
  require_not_negative(capacity, "capacity");
  return adopted(new Arc(std::move(probability), std::move(length), std::move(capacity)));
}

Network series(Network a, Network b) {
  return make_pair(Term::Kind::series, std::move(a), std::move(b));
}

Network parallel(Network a, Network b) {
  return make_pair(Term::Kind::parallel, std::move(a), std::move(b));
}

Network series(const Network& link, const Number& times) {
  return repeat(Term::Kind::series, link, times);
}

Network parallel(const Network& link, const Number& times) {
  return repeat(Term::Kind::parallel, link, times);
}

Network make_graph(Shape shape, std::vector<Network> ports, NodeRisks node_risks) {
  shape.topology.node_count = shape.nodes.size();
  if (shape.nodes.size() == 0) {
    throw Error("a network needs at least one node");
  }
  if (const auto& ends = shape.topology.ends) {
    require_distinct_ends(ends->from, ends->to);
  }
  return make_graph(std::make_shared<const Shape>(std::move(shape)), std::move(ports),
                    std::move(node_risks));
}

Network make_numbered_graph(Topology topology, std::vector<Network> ports) {
  Shape shape{{}, std::move(topology), {}};
  for (std::int64_t id = 0; id < shape.topology.node_count; ++id) shape.nodes.insert(id);
  return make_graph(std::move(shape), std::move(ports));
}

Network with_ports(const Graph& graph, std::vector<Network> ports) {
  return make_graph(graph.shape, std::move(ports), graph.node_risks);
}

Network with_ports(const Graph& graph, std::vector<Network> ports, NodeRisks node_risks) {
  return make_graph(graph.shape, std::move(ports), std::move(node_risks));
}

Network substitute(Network network, Network port) {
  require_port(*port, "a network that stands for an arc");
  if (port->kind == Term::Kind::arc && network->has(Feature::arc_traits)) {
    return map_arcs(
        network, [&](const Arc& host) { return in_place_of(host, as<Arc>(*port)); }, Budget());
  }
  // Series and parallel number their nodes just as the new term would.
  if (network->kind == Term::Kind::arc && network->features == 0 &&
      port->kind < Term::Kind::graph) {
    return port;
  }
  const auto term = extend<Substitution>(std::move(network), port->features);
  constexpr unsigned replaced = Feature::one_way_arcs | Feature::votes;
  term->features = (term->features & ~replaced) | port->features;
  const auto [nodes, arcs] = term->size;
  term->size = {add(nodes, multiply(arcs, own_nodes(*port, 2))),
                multiply(arcs, size_of(*port).arcs)};
  term->port = std::move(port);
  return term;
}

Network glue(Network first, Network second, std::vector<Joint> joints) {
  std::ranges::sort(joints, {}, &Joint::second);
  const auto term = extend<Glue>(std::move(first), second->features);
  term->size = {add(term->size.nodes, own_nodes(*second, joints.size())),
                add(term->size.arcs, size_of(*second).arcs)};
  term->second = std::move(second);
  term->joints.assign(joints.begin(), joints.end());
  return term;
}

Network with_ends(Network network, const std::vector<Position>& ends) {
  require_distinct_ends(ends[0], ends[1]);
  if (ends.size() > 2 && std::set(ends.begin(), ends.end()).size() < ends.size()) {
    throw Error("the ends must be different nodes");
  }
  if (network->kind == Term::Kind::reended) {
    network = Network(as<Reended>(*network).first);
  }
  const auto term = extend<Reended>(std::move(network), 0);
  term->has_ends = true;
  term->ends = {ends[0], ends[1]};
  term->own_more_ends.assign(ends.begin() + 2, ends.end());
  term->more_ends = &term->own_more_ends;
  return term;
}

Network marked(Network network, Risk risk, std::vector<Position> arcs,
               std::vector<Position> nodes) {
  const Term* inner = &unmarked(*network);
  const unsigned added =
      Feature::risks | Feature::arc_traits | (nodes.empty() ? 0 : Feature::node_risks);
  const auto term = extend<Marked>(std::move(network), added);
  term->risk = std::move(risk);
  term->arcs = std::move(arcs);
  term->nodes = std::move(nodes);
  term->unmarked = inner;
  return term;
}

}  // namespace weft
