#include "runtime/engine/sampling/remnant.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace weft {
namespace {

Element later(Element element, std::span<const double> stays, Random& random) {
  return element != Remnant::mended && random.uniform() < stays[element] ? element
                                                                         : Remnant::mended;
}

}  // namespace

std::vector<double> chances_of_staying(std::span<const double> rates, double duration) {
  std::vector<double> stays;
  stays.reserve(rates.size());
  for (const double rate : rates) {
    stays.push_back(std::isinf(rate) ? 0 : std::exp(-rate * duration));
  }
  return stays;
}

bool Mender::advance(const Remnant& before, std::span<const double> stays, Random& random,
                     Remnant& after) {
  vertices_ = before.vertices;
  for (Remnant::Vertex& vertex : vertices_) vertex.element = later(vertex.element, stays, random);
  parents_.resize(vertices_.size());
  std::iota(parents_.begin(), parents_.end(), 0);
  after.links.clear();
  after.terminal_count = before.terminal_count;
  for (const auto& [ends, old] : before.links) {
    const Element element = later(old, stays, random);
    if (!is_open(ends, element)) {
      after.links.push_back({ends, element});
    } else if (!merge(ends, after)) {
      return false;
    }
  }
  if (!advance_special_links(before, stays, random, after)) return false;
  compact(after);
  return after.terminal_count > 1;
}

bool Mender::advance_special_links(const Remnant& before, std::span<const double> stays,
                                   Random& random, Remnant& after) {
  after.special_links.clear();
  if (before.special_links.empty()) return true;
  drawn_.resize(stays.size());
  ++advances_;
  open_ways_.clear();
  for (Remnant::SpecialLink link : before.special_links) {
    if (link.element != Remnant::mended) {
      auto& [advance, fate] = drawn_[link.element];
      if (std::exchange(advance, advances_) != advances_) fate = later(link.element, stays, random);
      link.element = fate;
    }
    const bool works = is_open(link.ends, link.element);
    if (works && !link.is_one_way) {
      if (!merge(link.ends, after)) return false;
      continue;
    }
    if (works) open_ways_.push_back(link.ends);
    after.special_links.push_back(link);
  }
  for (Edge& way : open_ways_) way = {root(way.from), root(way.to)};
  std::ranges::sort(open_ways_, {}, &Edge::from);
  reached_ = {0};
  for (std::size_t i = 0; i < reached_.size(); ++i) {
    const NodeIndex from = reached_[i];
    for (auto way = std::ranges::lower_bound(open_ways_, from, {}, &Edge::from);
         way != open_ways_.end() && way->from == from; ++way) {
      if (root(way->to) == 0) continue;
      if (!merge({0, way->to}, after)) return false;
      reached_.push_back(way->to);
    }
  }
  return true;
}

inline bool Mender::merge(Edge ends, Remnant& remnant) {
  const NodeIndex a = root(ends.from);
  const NodeIndex b = root(ends.to);
  if (a == b) return true;
  if (vertices_[a].is_terminal && vertices_[b].is_terminal && --remnant.terminal_count == 1) {
    return false;
  }
  parents_[std::max(a, b)] = std::min(a, b);
  vertices_[std::min(a, b)].is_terminal = vertices_[a].is_terminal || vertices_[b].is_terminal;
  return true;
}

NodeIndex Mender::root(NodeIndex node) {
  while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
  return node;
}

void Mender::compact(Remnant& remnant) {
  // A parent comes before its children.
  places_.resize(vertices_.size());
  remnant.vertices.clear();
  for (NodeIndex node = 0; node < vertices_.size(); ++node) {
    if (parents_[node] == node) {
      places_[node] = static_cast<NodeIndex>(remnant.vertices.size());
      remnant.vertices.push_back(vertices_[node]);
    } else {
      places_[node] = places_[parents_[node]];
    }
  }
  const auto renumber = [&](auto& links) {
    for (Remnant::Link& link : links) link.ends = {places_[link.ends.from], places_[link.ends.to]};
    std::erase_if(links, [](const Remnant::Link& link) { return link.ends.is_loop(); });
  };
  renumber(remnant.links);
  renumber(remnant.special_links);
}

}  // namespace weft
