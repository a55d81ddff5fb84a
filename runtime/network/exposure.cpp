#include "runtime/network/exposure.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace weft {
namespace {

/// How often a part is opened before it stays closed. A plan does best on the whole graph, so a
/// part that is held at other nodes than its own ends gets more chances.
constexpr int openings_at_its_ends = 1;
constexpr int openings_elsewhere = 8;

}  // namespace

Exposure Exposer::expose(const Term& term, std::span<const Position> wanted) {
  Task first{&term, {}, nullptr, true};
  for (const Position position : wanted) pin(first.pins, position);
  if (wanted.size() == 2) graph_.topology.ends = {0, 1};
  tasks_.push_back(std::move(first));
  while (!tasks_.empty()) {
    budget_->poll();
    Task task = std::move(tasks_.back());
    tasks_.pop_back();
    perform(std::move(task));
    if (std::max<std::size_t>(graph_.ports.size(), graph_.topology.node_count) > max_expansion) {
      refuse_expansion(term, *budget_);
    }
  }
  return std::exchange(graph_, {});
}

NodeIndex Exposer::pin(Pins& pins, Position position) {
  const auto [entry, is_new] = pins.try_emplace(position, graph_.topology.node_count);
  graph_.topology.node_count += is_new ? 1 : 0;
  return entry->second;
}

void Exposer::perform(Task task) {
  const Term& term = *task.term;
  if (is_port(task)) return add_port(&term, task);
  if (const Network copy = closed_copy(task)) return add_closed(copy, task);

  // Many pins may be handed down a long way, but never for longer than opening it all would take.
  const Size size = size_of(term);
  const bool hands_down = task.pins.size() <= most_closed_ends ||
                          task.handed <= size.arcs + size.nodes || !can_be_spelled_out(term);
  if (hands_down && term.kind == Term::Kind::graph) {
    return add_graph(as<Graph>(term).shape->topology, as<Graph>(term).ports, task);
  }
  const Term* first = is_extension(term) ? as<Extension>(term).first.get() : nullptr;
  if (hands_down && term.kind == Term::Kind::glue) {
    const auto& glue = as<Glue>(term);
    Pins at_joints;
    for (const Joint joint : glue.joints) at_joints[joint.second] = pin(task.pins, joint.first);
    const std::size_t place = tasks_.size();
    hand_down(task, *glue.second, size_of(*first).nodes, {glue.joints.data(), glue.joints.size()},
              std::move(at_joints));
    // The second goes first, so that a long chain of gluings leaves no tasks waiting.
    tasks_.insert(tasks_.begin() + static_cast<std::ptrdiff_t>(place),
                  {first, std::move(task.pins), task.filling, false, task.handed});
  } else if (hands_down && first != nullptr && term.kind != Term::Kind::marked &&
             task.pins.lower_bound(size_of(*first).nodes) == task.pins.end()) {
    if (term.kind == Term::Kind::substitution) {
      task.filling = filled(as<Substitution>(term).port, task.filling);
    }
    task.term = first;
    tasks_.push_back(std::move(task));
  } else {
    // Where an inner node lies follows from the order of all the arcs.
    const Opening opening = open_fully(term, *budget_);
    add_graph(opening.topology, opening.ports, task);
  }
}

bool Exposer::is_port(const Task& task) const {
  const bool is_opened_at_the_top =
      task.term->kind == Term::Kind::graph || is_extension(*task.term);
  if (!task.term->has_ends || task.pins.size() > 2 || (task.is_all && is_opened_at_the_top)) {
    return false;
  }
  const Ends own = ends(*task.term);
  return std::all_of(task.pins.begin(), task.pins.end(), [&](const auto& entry) {
    return entry.first == own.source || entry.first == own.sink;
  });
}

/// The task's term with the pinned nodes as its ends; null if it is to be opened.
Network Exposer::closed_copy(const Task& task) {
  if (task.is_all || task.term->references.load(std::memory_order_relaxed) == 1 ||
      std::max<std::size_t>(task.pins.size(), 2) >
          std::min<Position>(most_ends_, size_of(*task.term).nodes)) {
    return nullptr;
  }
  // A table on many ends costs more than the few arcs that it would stand for.
  if (task.pins.size() > 4 && size_of(*task.term).arcs >> task.pins.size() == 0) return nullptr;
  std::pair<const Term*, std::vector<Position>> key{task.term, {}};
  std::vector<Position>& held = key.second;
  held.reserve(task.pins.size());
  for (const auto& [position, node] : task.pins) held.push_back(position);
  Copies& copies = copies_[key];
  if (!copies.term) copies.term = task.term;
  if (!copies.closed) {
    std::vector<Position> own = task.term->has_ends ? all_ends(task.term) : std::vector<Position>();
    std::ranges::sort(own);
    const int most = std::ranges::includes(own, held) ? openings_at_its_ends : openings_elsewhere;
    if (copies.opened++ < most) return nullptr;
    for (Position spare = 0; held.size() < 2; ++spare) {
      if (!task.pins.contains(spare)) held.push_back(spare);
    }
    copies.closed = with_ends(task.term, held);
    has_closed_a_copy_ = true;
  }
  return copies.closed;
}

/// Makes a task of a part, whose nodes stand in order from `first` on, but for those at its joints.
void Exposer::hand_down(Task& task, const Term& part, Position first, std::span<const Joint> joints,
                        Pins at_joints) {
  Task inner{&part, std::move(at_joints), task.filling};
  const Position end = first + size_of(part).nodes - joints.size();
  for (auto entry = task.pins.lower_bound(first); entry != task.pins.end() && entry->first < end;
       entry = task.pins.erase(entry)) {
    Position position = entry->first - first;
    for (const Joint joint : joints) position += joint.second <= position ? 1 : 0;
    inner.pins[position] = entry->second;
  }
  inner.handed = task.handed + inner.pins.size();
  tasks_.push_back(std::move(inner));
}

void Exposer::add_graph(const Topology& topology, std::span<const Network> ports, Task& task) {
  nodes_.resize(topology.node_count);
  auto next_pin = task.pins.begin();
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    const bool is_pinned = next_pin != task.pins.end() && next_pin->first == node;
    nodes_[node] = is_pinned ? (next_pin++)->second : graph_.topology.node_count++;
  }
  task.pins.erase(task.pins.begin(), next_pin);
  Position first = topology.node_count;
  for (std::size_t i = 0; i < ports.size(); ++i) {
    const Edge edge{nodes_[topology.edges[i].from], nodes_[topology.edges[i].to]};
    const Position end = std::min(first + size_of(*ports[i]).nodes - 2, Size::countless);
    if (!task.pins.empty() && task.pins.begin()->first < end) {
      const auto [source, sink] = ends(ports[i]);
      const std::array<Joint, 2> joints{{{0, std::min(source, sink)}, {0, std::max(source, sink)}}};
      hand_down(task, *ports[i], first, joints, {{source, edge.from}, {sink, edge.to}});
    } else {
      graph_.topology.edges.push_back(edge);
      graph_.ports.push_back(filled(ports[i], task.filling));
    }
    first = end;
  }
}

void Exposer::add_port(const Network& part, Task& task) {
  const auto [source, sink] = ends(part);
  graph_.topology.edges.push_back({pin(task.pins, source), pin(task.pins, sink)});
  graph_.ports.push_back(filled(part, task.filling));
}

void Exposer::add_closed(const Network& part, Task& task) {
  const std::vector<Position>* more = more_ends(*part);
  if (more == nullptr || more->empty()) return add_port(part, task);
  std::vector<NodeIndex> nodes;
  for (const Position end : all_ends(part)) nodes.push_back(pin(task.pins, end));
  graph_.topology.hyperedges.push_back(std::move(nodes));
  graph_.multiports.push_back(filled(part, task.filling));
}

Network Exposer::filled(const Network& part, const Network& filling) {
  if (!filling) return part;
  if (part->kind == Term::Kind::arc && !part->has(Feature::arc_traits)) return filling;
  Network& result = filled_[{part.get(), filling.get()}];
  if (!result) result = substitute(part, filling);
  return result;
}

}  // namespace weft
