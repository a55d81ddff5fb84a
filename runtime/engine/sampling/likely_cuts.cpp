#include "runtime/engine/sampling/likely_cuts.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "runtime/engine/graph/flow.hpp"
#include "runtime/engine/graph/paths.hpp"
#include "runtime/support/sort.hpp"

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
        links_(links_of(whole)),
        topology_(topology_of(whole, links_)),
        incidence_(topology_) {
    for (NodeIndex node = 0; node < topology_.node_count; ++node) {
      if (whole.vertices[node].is_terminal) terminals_.push_back(node);
    }
    // Nearest first, so that each sink finds a source close by.
    const auto hops =
        shortest_paths(topology_, std::vector<Number>(links_.size(), 1), terminals_.front(), budget)
            .distances;
    sort_stably(terminals_, [&](NodeIndex a, NodeIndex b) { return hops[a] < hops[b]; });
  }

  std::set<std::vector<Element>> run() {
    std::vector<Element> shared;
    for (const Remnant::Link& link : whole_.special_links) {
      if (link.element != Remnant::mended && ++uses_[link.element] == 2) {
        shared.push_back(link.element);
      }
    }
    const bool nodes_fail = std::ranges::any_of(
        whole_.vertices, [](Remnant::Vertex vertex) { return vertex.element != Remnant::mended; });
    search(false);
    if (nodes_fail || !shared.empty()) search(true);

    // A risk is one failure however many links it takes, so each gets a round in which they are
    // free.
    sort_stably(shared, {}, [&](Element risk) { return rates_[risk]; });
    shared.resize(std::min(shared.size(), 1 + links_in_a_search / (1 + links_.size())));
    for (const Element risk : shared) {
      price_links(false);
      for (EdgeIndex link = 0; link < links_.size(); ++link) {
        if (links_[link].element == risk) culprits_[link] = risk, capacities_[link] = 1;
      }
      Number enough = uncuttable;
      find_cuts(enough);
    }
    return std::move(cuts_);
  }

 private:
  static std::vector<Remnant::SpecialLink> links_of(const Remnant& remnant) {
    std::vector<Remnant::SpecialLink> links;
    for (const Remnant::Link& link : remnant.links) links.push_back({link, false});
    links.insert(links.end(), remnant.special_links.begin(), remnant.special_links.end());
    return links;
  }

  static Topology topology_of(const Remnant& remnant, std::span<const Remnant::SpecialLink> links) {
    Topology topology{static_cast<NodeIndex>(remnant.vertices.size()), {}, {}};
    for (const Remnant::Link& link : links) topology.edges.push_back(link.ends);
    return topology;
  }

  /// Lets each link be cut by the likeliest of its arc and its ends. A cut through a node or a risk
  /// takes about half its links, which can then share its rate.
  void price_links(bool shares) {
    culprits_.clear();
    capacities_.clear();
    const auto offer = [&](Element element, std::size_t links) {
      const double parts = shares && links > 0 ? static_cast<double>(links) / 2 : 1;
      return std::pair(element == Remnant::mended ? INFINITY : rates_[element] / parts, element);
    };
    const auto offer_node = [&](NodeIndex node) {
      return offer(whole_.vertices[node].element, incidence_[node].size());
    };
    for (const Remnant::Link& link : links_) {
      const auto uses = uses_.find(link.element);
      const auto [rate, element] =
          std::min({offer(link.element, uses != uses_.end() && uses->second > 1 ? uses->second : 0),
                    offer_node(link.ends.from), offer_node(link.ends.to)});
      culprits_.push_back(element);
      capacities_.emplace_back(std::llround(std::min(rate, 1e9) * units_in_a_rate));
    }
  }

  void search(bool shares) {
    price_links(shares);
    for (const NodeIndex terminal : terminals_) {
      std::vector<EdgeIndex> star;
      for (const Incidence::Way way : incidence_[terminal]) {
        const bool leaves = links_[way.edge].ends.from == terminal;
        if (!links_[way.edge].is_one_way || leaves == (terminal == 0)) star.push_back(way.edge);
      }
      add(star);
    }
    Number enough = uncuttable;
    for (std::size_t spent = 0; spent < links_in_a_search && find_cuts(enough);) {
      spent += 1 + links_.size();
    }
  }

  /// Finds a least cut for each terminal, and bars one link of it from later rounds. Says whether
  /// another round may find more.
  bool find_cuts(Number& enough) {
    std::vector<Number> back = whole_.special_links.empty() ? std::vector<Number>() : capacities_;
    for (std::size_t link = 0; link < back.size(); ++link) {
      if (links_[link].is_one_way) back[link] = 0;
    }
    Flow flow(topology_, capacities_, budget_, back);
    flow.add_source(terminals_.front());
    bool has_found = false;
    for (const NodeIndex sink : std::span(terminals_).subspan(1)) {
      if (const Number sent = flow.fill(sink, enough); sent < enough) {
        enough = std::min(enough, sent + margin);
        const std::vector<EdgeIndex> cut = flow.cut();
        add(cut);
        if (cut.empty()) return false;
        capacities_[*std::ranges::max_element(
            cut, {}, [&](EdgeIndex link) { return capacities_[link]; })] = uncuttable;
        has_found = true;
      }
      flow.add_source(sink);
    }
    return has_found;
  }

  void add(const std::vector<EdgeIndex>& links) {
    std::set<Element> elements;
    for (const EdgeIndex link : links) elements.insert(culprits_[link]);
    if (!elements.contains(Remnant::mended)) cuts_.emplace(elements.begin(), elements.end());
  }

  const Remnant& whole_;
  std::span<const double> rates_;
  const Budget& budget_;
  std::vector<Remnant::SpecialLink> links_;
  /// How many special links have each element.
  std::map<Element, std::size_t> uses_;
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
  flag(remnant.special_links);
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
