#include "runtime/engine/sampling/reduction.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace weft {
namespace {

/// The rate, -ln q, of two things that must both work.
double in_series(double a, double b) {
  const auto [low, high] = std::minmax(a, b);
  if (std::isinf(high)) return low;
  return std::max(0.0, low - std::log1p(std::exp(low - high) * -std::expm1(-low)));
}

class Reducer {
 public:
  Reducer(const Remnant& remnant, std::span<const double> rates, const Budget& budget)
      : vertices_(remnant.vertices),
        special_links_(remnant.special_links),
        rates_(rates),
        links_(vertices_.size()),
        budget_(budget) {
    for (const Remnant::Vertex vertex : vertices_) must_stay_.push_back(vertex.is_terminal);
    for (const Remnant::Link& link : special_links_) {
      must_stay_[link.ends.from] = must_stay_[link.ends.to] = true;
    }
    for (const auto& [ends, element] : remnant.links) link(ends.from, ends.to, rates[element]);
  }

  void run() {
    std::vector<NodeIndex> pending(vertices_.size());
    std::iota(pending.begin(), pending.end(), 0);
    while (!pending.empty()) {
      const NodeIndex node = pending.back();
      pending.pop_back();
      if (must_stay_[node] || links_[node].size() > 2) continue;
      const Links own = std::exchange(links_[node], {});
      double through = rate_of(node);
      for (const auto& [other, rate] : own) {
        links_[other].erase(node);
        pending.push_back(other);
        through = in_series(through, rate);
      }
      if (own.size() == 2) link(own.begin()->first, own.rbegin()->first, through);
    }
  }

  /// What is left, with its elements appended to `rates`.
  Remnant result(std::vector<double>& rates) const {
    const auto element = [&](double rate) {
      rates.push_back(rate);
      return static_cast<Element>(rates.size() - 1);
    };
    Remnant left;
    std::vector<NodeIndex> places(vertices_.size());
    for (NodeIndex node = 0; node < vertices_.size(); ++node) {
      Remnant::Vertex vertex = vertices_[node];
      if (links_[node].empty() && !must_stay_[node]) continue;
      if (vertex.element != Remnant::mended) vertex.element = element(rate_of(node));
      places[node] = static_cast<NodeIndex>(left.vertices.size());
      left.vertices.push_back(vertex);
      left.terminal_count += vertex.is_terminal ? 1 : 0;
      for (const auto& [other, rate] : links_[node]) {
        if (other < node) left.links.push_back({{places[other], places[node]}, element(rate)});
      }
    }
    std::map<Element, Element> renumbered;
    for (Remnant::SpecialLink link : special_links_) {
      const auto [entry, is_new] = renumbered.try_emplace(link.element);
      if (is_new) entry->second = element(rates_[link.element]);
      left.special_links.push_back(
          {{{places[link.ends.from], places[link.ends.to]}, entry->second}, link.is_one_way});
    }
    return left;
  }

 private:
  /// The rate of the link to each neighbour.
  using Links = std::map<NodeIndex, double>;

  void link(NodeIndex a, NodeIndex b, double rate) {
    budget_.poll();
    if (a != b) links_[b][a] = links_[a][b] += rate;
  }

  [[nodiscard]] double rate_of(NodeIndex node) const {
    const Element element = vertices_[node].element;
    return element == Remnant::mended ? INFINITY : rates_[element];
  }

  const std::vector<Remnant::Vertex>& vertices_;
  const std::vector<Remnant::SpecialLink>& special_links_;
  std::vector<bool> must_stay_;
  std::span<const double> rates_;
  std::vector<Links> links_;
  const Budget& budget_;
};

}  // namespace

void reduce(Remnant& remnant, std::vector<double>& rates, const Budget& budget) {
  Reducer reducer(remnant, rates, budget);
  reducer.run();
  std::vector<double> rates_left;
  remnant = reducer.result(rates_left);
  rates = std::move(rates_left);
}

}  // namespace weft
