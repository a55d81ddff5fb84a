#include "runtime/questions/service/router.hpp"

#include <algorithm>

#include "runtime/questions/service/trimming.hpp"

namespace weft {
namespace {

/// What a link costs beside its doubt. It keeps a search from sliding along sure links.
constexpr double toll = 0.25;

}  // namespace

Router::Router(const Links& links, const Knowledge& known)
    : links_(links),
      known_(known),
      exits_(links.topology.node_count),
      labels_(exits_.size()),
      excesses_(exits_.size()),
      behind_(exits_.size()),
      old_ahead_(exits_.size(), endless) {
  std::vector<Offer> offers;
  for (EdgeIndex link = 0; link < links.all.size(); ++link) {
    const auto [from, to] = links.topology.edges[link];
    const auto [along, against] = offers.emplace_back(links.all[link].offer);
    exits_[from].push_back(2 * link);
    exits_[to].push_back(2 * link + 1);
    heads_.insert(heads_.end(), {to, from});
    offers_.insert(offers_.end(), {along, against});
  }
  rooms_ = offers_;
  if (links.scale.is_flow()) return;
  least_ahead_ = Reaches(links.topology, offers, links.parts.question().budget).after;
}

bool Router::plan(Route& route) {
  if (!links_.scale.is_flow()) return find_path({}, true, route) || find_path({}, false, route);
  pour(links_.topology.ends.value(), links_.scale.limit());
  return find_flow({}, links_.scale.limit(), true, route);
}

bool Router::mend(const Route& old, Route& route) {
  links_.parts.question().budget.poll();
  steps_ += old.size();
  if (!links_.scale.is_flow()) return find_path(old, true, route) || find_path({}, false, route);
  Ticks astray = 0;
  for (const auto& [way, amount] : old) {
    if (works(way)) continue;
    pour({tail(way), heads_[way]}, amount);
    astray += amount;
  }
  return find_flow(old, astray, false, route);
}

void Router::bypass(Way way, Route& route) {
  const Edge ends = links_.topology.ends.value();
  route.clear();
  if (offers_[way] == 0 || tail(way) == ends.to || heads_[way] == ends.from) return;
  pour({tail(way), heads_[way]}, links_.scale.limit());
  pour(ends, links_.scale.limit());
  find_flow({}, links_.scale.limit(), false, route);
}

/// Goes on from the cheapest node until it meets a goal. `extend(way, is_known, cost)` says whether
/// a way betters the label of its head, and if so writes the cost.
NodeIndex Router::search(NodeIndex start, const auto& extend, const auto& is_goal) {
  labels_[start] = {++searches_};
  if (is_goal(start)) return start;
  for (heap_ = {{0, start}}; !heap_.empty();) {
    std::ranges::pop_heap(heap_, std::greater());
    const auto [cost, node] = heap_.back();
    heap_.pop_back();
    if (cost > labels_[node].cost) continue;
    steps_ += exits_[node].size();
    for (const Way way : exits_[node]) {
      const NodeIndex head = heads_[way];
      Label& next = labels_[head];
      if (head == start || !works(way) || !extend(way, next.search == searches_, next.cost)) {
        continue;
      }
      next = {searches_, way, next.cost};
      if (is_goal(head)) return head;
      heap_.emplace_back(next.cost, head);
      std::ranges::push_heap(heap_, std::greater());
    }
  }
  return nowhere;
}

/// Lists the ways from the start of the search.
void Router::trace(NodeIndex node) {
  for (ways_.clear(); labels_[node].way != nowhere; node = tail(ways_.back())) {
    ways_.push_back(labels_[node].way);
  }
  std::ranges::reverse(ways_);
}

/// Gives one node an excess, and the other a lack.
void Router::pour(Edge nodes, Ticks amount) {
  excesses_[nodes.from] += amount;
  excesses_[nodes.to] -= amount;
  unbalanced_.insert(unbalanced_.end(), {nodes.from, nodes.to});
}

/// Adds to what is left of the old flow, until no excess stays or `enough` has moved. If an excess
/// can reach no lack, a cut is too thin.
bool Router::find_flow(const Route& old, Ticks enough, bool minds_doubt, Route& route) {
  route = old;
  for (const auto& [way, amount] : old) {
    if (works(way)) send(way, amount);
  }
  bool is_stuck = false;
  for (const NodeIndex node : unbalanced_) {
    while (excesses_[node] > 0 && enough > 0) {
      links_.parts.question().budget.poll();
      if (!(minds_doubt ? find_surest_room(node) : find_nearest_room(node))) break;
      Ticks& lack = excesses_[heads_[ways_.back()]];
      Ticks amount = std::min({excesses_[node], -lack, enough});
      for (const Way way : ways_) amount = std::min(amount, rooms_[way]);
      for (const Way way : ways_) {
        if (rooms_[way] == offers_[way]) route.push_back({way});
        send(way, amount);
      }
      excesses_[node] -= amount;
      lack += amount;
      enough -= amount;
    }
    is_stuck = is_stuck || excesses_[node] > 0;
  }
  for (const NodeIndex node : unbalanced_) excesses_[node] = 0;
  unbalanced_.clear();
  for (auto& [way, amount] : route) {
    if (rooms_[way] > offers_[way]) way ^= 1U;
    amount = offers_[way] - rooms_[way];
    send(way, -amount);
  }
  std::erase_if(route, [](const Use& use) { return use.amount == 0; });
  return !is_stuck;
}

void Router::send(Way way, Ticks amount) {
  rooms_[way] -= amount;
  rooms_[way ^ 1U] += amount;
}

/// Finds ways with room to a node that has a lack.
bool Router::find_surest_room(NodeIndex start) {
  const auto extend = [&](Way way, bool is_known, double& cost) {
    if (rooms_[way] == 0) return false;
    const double doubt = rooms_[way] == offers_[way] ? known_.doubt(way / 2) : 0;
    const double through = labels_[tail(way)].cost + toll + doubt;
    if (is_known && cost <= through) return false;
    cost = through;
    return true;
  };
  const NodeIndex goal = search(start, extend, [&](NodeIndex node) { return excesses_[node] < 0; });
  if (goal != nowhere) trace(goal);
  return goal != nowhere;
}

/// The same by few ways. It searches from both ends, so a cut is found from its smaller side.
bool Router::find_nearest_room(NodeIndex start) {
  const std::array marks{searches_ + 1, searches_ + 2};
  searches_ += 2;
  const auto reach = [&](Way side, NodeIndex node, Way way) {
    labels_[node] = {marks[side], way};
    queues_[side].push_back(node);
  };
  for (std::vector<NodeIndex>& queue : queues_) queue.clear();
  reach(0, start, nowhere);
  for (const NodeIndex node : unbalanced_) {
    if (excesses_[node] < 0) reach(1, node, nowhere);
  }
  std::array<std::size_t, 2> done{};
  for (Way side = 0; done[side] < queues_[side].size(); side ^= 1U) {
    const std::vector<Way>& exits = exits_[queues_[side][done[side]++]];
    steps_ += exits.size();
    for (const Way exit : exits) {
      const std::uint64_t mark = labels_[heads_[exit]].search;
      const Way way = exit ^ side;
      if (mark == marks[side] || rooms_[way] == 0 || !works(way)) continue;
      if (mark != marks[side ^ 1U]) {
        reach(side, heads_[exit], way);
        continue;
      }
      trace(tail(way));
      for (Way on = way; on != nowhere; on = labels_[heads_[on]].way) ways_.push_back(on);
      return true;
    }
  }
  return false;
}

/// Keeps the start of the old path, and joins it to its end. Only a search from the root that does
/// not mind doubt is sure to find a path if there is one.
bool Router::find_path(const Route& old, bool minds_doubt, Route& route) {
  const Ticks limit = links_.scale.limit();
  const auto is_broken = [&](const Use& use) { return !works(use.way); };
  const auto [root, terminal] = links_.topology.ends.value();
  route.assign(old.begin(), std::ranges::find_if(old, is_broken));
  const NodeIndex start = route.empty() ? root : heads_[route.back().way];
  behind_[start] = 0;
  for (const Use& use : route) behind_[start] += offers_[use.way];
  const std::span end(std::find_if(old.rbegin(), old.rend(), is_broken).base(), old.end());
  Ticks ahead = old_ahead_[terminal] = 0;
  for (std::size_t i = end.size(); i-- > 0;) {
    const Way way = end[i].way;
    ahead += offers_[way];
    old_ahead_[tail(way)] = std::min(old_ahead_[tail(way)], ahead);
  }

  const auto extend = [&](Way way, bool is_known, double& cost) {
    const Ticks length = behind_[tail(way)] + offers_[way];
    const Ticks least = length + least_ahead_[heads_[way]];
    if (least > limit) return false;
    const double through = minds_doubt ? labels_[tail(way)].cost + toll + known_.doubt(way / 2)
                                       : static_cast<double>(least);
    if (is_known && (minds_doubt ? cost <= through : behind_[heads_[way]] <= length)) return false;
    cost = through;
    behind_[heads_[way]] = length;
    return true;
  };
  const NodeIndex goal = search(
      start, extend, [&](NodeIndex node) { return behind_[node] + old_ahead_[node] <= limit; });
  old_ahead_[terminal] = endless;
  for (const Use& use : end) old_ahead_[tail(use.way)] = endless;
  if (goal == nowhere) return false;

  trace(goal);
  for (const Way way : ways_) route.push_back({way});
  if (goal == terminal) return true;
  const auto leaves_goal = [&](const Use& use) { return tail(use.way) == goal; };
  route.insert(route.end(), std::find_if(end.rbegin(), end.rend(), leaves_goal).base() - 1,
               end.end());
  return true;
}

}  // namespace weft
