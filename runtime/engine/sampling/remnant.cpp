#include "runtime/engine/sampling/remnant.hpp"

#include <cmath>
#include <numeric>

namespace weft {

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
  const auto later = [&](Element element) {
    return element != Remnant::mended && random.uniform() < stays[element] ? element
                                                                           : Remnant::mended;
  };
  vertices_ = before.vertices;
  for (Remnant::Vertex& vertex : vertices_) vertex.element = later(vertex.element);
  parents_.resize(vertices_.size());
  std::iota(parents_.begin(), parents_.end(), 0);
  after.links.clear();
  after.terminal_count = before.terminal_count;
  for (const auto& [ends, old] : before.links) {
    const Element element = later(old);
    if ((element & vertices_[ends.from].element & vertices_[ends.to].element) != Remnant::mended) {
      after.links.push_back({ends, element});
      continue;
    }
    const NodeIndex a = root(ends.from);
    const NodeIndex b = root(ends.to);
    if (a == b) continue;
    if (vertices_[a].is_terminal && vertices_[b].is_terminal && --after.terminal_count == 1) {
      return false;
    }
    parents_[std::max(a, b)] = std::min(a, b);
    vertices_[std::min(a, b)].is_terminal = vertices_[a].is_terminal || vertices_[b].is_terminal;
  }
  compact(after);
  return after.terminal_count > 1;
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
  for (Remnant::Link& link : remnant.links) {
    link.ends = {places_[link.ends.from], places_[link.ends.to]};
  }
  std::erase_if(remnant.links, [](const Remnant::Link& link) { return link.ends.is_loop(); });
}

}  // namespace weft
