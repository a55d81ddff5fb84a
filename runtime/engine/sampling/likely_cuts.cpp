#include "runtime/engine/sampling/likely_cuts.hpp"

#include <algorithm>
#include <set>

#include "runtime/engine/graph/flow.hpp"
#include "runtime/engine/graph/paths.hpp"

namespace weft {
namespace {

/// Capacities are rates in these units. The cuts need not be the very least, so rounding is fine.
constexpr double units_in_a_rate = 1024;
constexpr std::int64_t uncuttable = std::int64_t{1} << 50U;
/// The search passes over a cut that is e^7 times less likely than the likeliest.
constexpr auto margin = static_cast<std::int64_t>(7 * units_in_a_rate);
/// The search ends when its rounds have gone over this many links.
constexpr std::size_t links_in_a_search = 400'000;

class CutSearch {
 public:
  CutSearch(const Remnant& whole, std::span<const double> rates, const Budget& budget)
      : whole_(whole),
        rates_(rates),
        budget_(budget),
        topology_(topology_of(whole)),
        incidence_(topology_) {
    for (NodeIndex node = 0; node < topology_.node_count; ++node) {
      if (whole.vertices[node].is_terminal) terminals_.push_back(node);
    }
    // Nearest first, so that each sink finds a source close by.
    const auto hops = shortest_paths(topology_, std::vector<Number>(whole.links.size(), 1),
                                     terminals_.front(), budget)
                          .distances;
    std::stable_sort(terminals_.begin(), terminals_.end(),
                     [&](NodeIndex a, NodeIndex b) { return hops[a] < hops[b]; });
  }

  std::set<std::vector<Element>> run() {
    search(false);
    if (std::ranges::any_of(whole_.vertices, [](Remnant::Vertex vertex) {
          return vertex.element != Remnant::mended;
        })) {
      search(true);
    }
    return std::move(cuts_);
  }

 private:
  static Topology topology_of(const Remnant& remnant) {
    Topology topology{static_cast<NodeIndex>(remnant.vertices.size()), {}, {}};
    for (const Remnant::Link& link : remnant.links) topology.edges.push_back(link.ends);
    return topology;
  }

  /// Lets each link be cut by the likeliest of its arc and its ends. A cut through a node takes
  /// about half its links, which can then share its rate.
  void price_links(bool shares_nodes) {
    culprits_.clear();
    capacities_.clear();
    for (const auto& [ends, arc] : whole_.links) {
      const auto offer = [&](Element element, double parts) {
        return std::pair(element == Remnant::mended ? INFINITY : rates_[element] / parts, element);
      };
      const auto offer_node = [&](NodeIndex node) {
        return offer(whole_.vertices[node].element,
                     shares_nodes ? static_cast<double>(incidence_[node].size()) / 2 : 1);
      };
      const auto [rate, element] =
          std::min({offer(arc, 1), offer_node(ends.from), offer_node(ends.to)});
      culprits_.push_back(element);
      capacities_.emplace_back(std::llround(std::min(rate, 1e9) * units_in_a_rate));
    }
  }

  /// Each round finds a least cut for each terminal, and bars one link of it from later rounds.
  void search(bool shares_nodes) {
    price_links(shares_nodes);
    for (const NodeIndex terminal : terminals_) {
      std::vector<EdgeIndex> star;
      for (const Incidence::Way way : incidence_[terminal]) star.push_back(way.edge);
      add(star);
    }
    Number enough = uncuttable;
    bool has_found = true;
    for (std::size_t spent = 0; has_found && spent < links_in_a_search;
         spent += 1 + capacities_.size()) {
      has_found = false;
      Flow flow(topology_, capacities_, budget_);
      flow.add_source(terminals_.front());
      for (const NodeIndex sink : std::span(terminals_).subspan(1)) {
        if (const Number sent = flow.fill(sink, enough); sent < enough) {
          enough = std::min(enough, sent + margin);
          const std::vector<EdgeIndex> cut = flow.cut();
          add(cut);
          if (cut.empty()) return;
          capacities_[*std::ranges::max_element(
              cut, {}, [&](EdgeIndex link) { return capacities_[link]; })] = uncuttable;
          has_found = true;
        }
        flow.add_source(sink);
      }
    }
  }

  void add(const std::vector<EdgeIndex>& links) {
    std::set<Element> elements;
    for (const EdgeIndex link : links) elements.insert(culprits_[link]);
    cuts_.emplace(elements.begin(), elements.end());
  }

  const Remnant& whole_;
  std::span<const double> rates_;
  const Budget& budget_;
  Topology topology_;
  Incidence incidence_;
  std::vector<NodeIndex> terminals_;
  std::vector<Element> culprits_;
  std::vector<Number> capacities_;
  std::set<std::vector<Element>> cuts_;
};

}  // namespace

LikelyCuts::LikelyCuts(const Remnant& whole, std::span<const double> rates, const Budget& budget)
    : chances_(chances_of_staying(rates, 1)) {
  std::vector<Real> sums;
  std::set<Element> members;
  for (const std::vector<Element>& cut : CutSearch(whole, rates, budget).run()) {
    double rate = 0;
    for (const Element element : cut) rate += rates[element];
    sums.push_back(total_ += exp(Real(-rate)));
    members.insert(cut.begin(), cut.end());
    cuts_.push_back(cut);
  }
  members_.assign(members.begin(), members.end());
  for (const Real sum : sums) shares_.push_back((sum / total_).to_double());
}

double LikelyCuts::sample(Random& random, Flags& is_down) const {
  if (cuts_.empty()) return 0;
  for (const Element element : members_) is_down[element] = random.uniform() < chances_[element];
  for (const Element element :
       cuts_[std::ranges::upper_bound(shares_, random.uniform()) - shares_.begin()]) {
    is_down[element] = true;
  }
  const auto count = static_cast<double>(count_down(is_down));
  std::fill(is_down.begin(), is_down.end(), false);
  return 1 / count;
}

bool LikelyCuts::explain(const Remnant& remnant, Flags& is_down) const {
  // No link of a cut that is down can have been merged away.
  const auto flag = [&](const auto& parts) {
    for (const auto& part : parts) {
      if (part.element != Remnant::mended) is_down[part.element] = true;
    }
  };
  flag(remnant.vertices);
  flag(remnant.links);
  const bool any = count_down(is_down) > 0;
  std::fill(is_down.begin(), is_down.end(), false);
  return any;
}

std::ptrdiff_t LikelyCuts::count_down(const Flags& is_down) const {
  return std::ranges::count_if(cuts_, [&](const std::vector<Element>& cut) {
    return std::ranges::all_of(cut, [&](Element element) { return is_down[element]; });
  });
}

}  // namespace weft
