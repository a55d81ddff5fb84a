#include "runtime/network/traits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "runtime/network/lifetime.hpp"
#include "runtime/network/operands.hpp"
#include "runtime/network/risk_census.hpp"
#include "runtime/number/text.hpp"

namespace weft {
namespace {

/// A vote is solved, and freed, on the C++ stack.
constexpr int deepest_vote = 100;

std::uint8_t features_of(const Traits& traits) {
  unsigned features = traits.is_one_way ? Feature::one_way_arcs : 0;
  if (!traits.risks.empty()) features |= Feature::risks;
  if (traits.vote) {
    features |= Feature::votes;
    for (const Network& member : traits.vote->members) {
      features |= member->features & Feature::risks;
    }
  }
  return features != 0 || traits.name || traits.is_fixed ? features | Feature::arc_traits : 0;
}

std::string describe_chance(const Arc& arc) {
  if (!arc.is_timed()) return "q = " + to_string(arc.probability().q());
  std::vector<std::string> parts;
  for (const auto& [name, value] : lifetime_of(arc)->parameters()) {
    parts.push_back(fmt::format("{} = {}", name, to_string(value)));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// Adds the votes inside a member to the depth and the arcs of `vote`.
void measure(const Network& member, Vote& vote, const Budget& budget) {
  std::uint64_t most_in_an_arc = 1;
  const auto look = [&](const Arc& arc) {
    if (const auto& inner = arc.traits().vote) {
      vote.depth = std::max(vote.depth, inner->depth + 1);
      most_in_an_arc = std::max(most_in_an_arc, inner->arcs);
    }
    return &arc;
  };
  if (member->has(Feature::votes)) map_arcs(member, look, budget);
  const std::uint64_t arcs = size_of(*member).arcs;
  const bool is_countless = arcs > (Size::countless - vote.arcs) / most_in_an_arc;
  vote.arcs = is_countless ? Size::countless : vote.arcs + arcs * most_in_an_arc;
}

class ChanceChanger {
 public:
  ChanceChanger(const ChangeChance& of_arc, const ChangeChance& of_risk, const Budget& budget)
      : of_arc_(of_arc), of_risk_(of_risk), budget_(budget) {}

  Network change(const Network& network) {
    return map_arcs(
        network, [this](const Arc& arc) { return change_arc(arc); }, budget_,
        [this](const Risk& risk) { return change_risk(risk); });
  }

 private:
  Ref<const Arc> change_arc(const Arc& arc) {
    const Traits& old = arc.traits();
    Ref<const Arc> own = old.is_fixed || old.vote ? &arc : of_arc_(arc);
    if (!old.vote && old.risks.empty()) return own;
    Traits traits = old;
    for (Risk& risk : traits.risks) risk = change_risk(risk);
    if (old.vote) traits.vote = change_vote(*old.vote);
    return own->with(std::move(traits));
  }

  Risk change_risk(const Risk& risk) {
    Risk& changed = risks_[risk.get()];
    return changed ? changed : changed = of_risk_(*risk);
  }

  Ref<const Vote> change_vote(const Vote& vote) {
    Ref<Vote>& changed = votes_[&vote];
    if (!changed) {
      changed = new Vote(vote);
      for (Network& member : changed->members) member = change(member);
    }
    return changed;
  }

  const ChangeChance& of_arc_;
  const ChangeChance& of_risk_;
  const Budget& budget_;
  std::unordered_map<const Arc*, Risk> risks_;
  std::unordered_map<const Vote*, Ref<Vote>> votes_;
};

}  // namespace

Ref<Arc> Arc::copy() const {
  Ref<Arc> same = is_timed() ? new TimedArc(probability(), *lifetime_of(*this), length_, capacity_)
                             : new Arc(probability(), length_, capacity_);
  same->features = features;
  same->traits_ = traits_;
  return same;
}

Ref<const Arc> Arc::with(Traits other) const {
  const Ref<Arc> copy = this->copy();
  copy->features = features_of(other);
  copy->traits_ = new Traits(std::move(other));
  return copy;
}

Ref<const Arc> Arc::with(Probability probability) const {
  const Ref<Arc> copy = new Arc(std::move(probability), length_, capacity_);
  copy->features = features;
  copy->traits_ = traits_;
  return copy;
}

Risk make_risk(const Arc& chance, std::string name) {
  Traits traits;
  traits.name = std::move(name);
  return chance.with(std::move(traits));
}

std::optional<std::string> doubt_side(const Arc& risk) {
  constexpr double low = 0.05;
  const Probability chance = risk.probability();
  if (risk.is_timed() || chance.given != Probability::Given::p || chance.value == 0 ||
      chance.value > low) {
    return std::nullopt;
  }
  return fmt::format("the risk \"{}\" has p = {}, so it strikes nearly always", name_of(&risk),
                     to_string(chance.value));
}

void require_one_chance(const Arc& first, const Arc& second) {
  const auto numbers = [](const Arc& arc) {
    if (!arc.is_timed()) return std::vector{arc.probability().p(), arc.probability().q()};
    const Lifetime& lifetime = *lifetime_of(arc);
    return std::vector{lifetime.scale, lifetime.shape, lifetime.mttr};
  };
  if (&first == &second || numbers(first) == numbers(second)) return;
  throw Error(
      fmt::format("the risk \"{}\" has two chances: {}, and {}", first.traits().name.value(),
                  describe_chance(first), describe_chance(second)),
      "one name is one event, so give separate events separate names");
}

Ref<const Arc> under_risks(const Arc& arc, std::span<const Risk> risks) {
  if (risks.empty()) return &arc;
  Traits traits = arc.traits();
  traits.risks.insert(traits.risks.end(), risks.begin(), risks.end());
  return arc.with(std::move(traits));
}

Network under_risk(const Network& network, const Risk& risk, const Budget& budget) {
  // As the port on an arc with that risk, it stays as it is, and zones can nest to any depth. Only
  // series and parallel number their nodes just as that substitution does.
  const Term& inner =
      network->kind == Term::Kind::substitution ? *as<Substitution>(*network).first : *network;
  if (network->kind != Term::Kind::arc && inner.kind < Term::Kind::graph) {
    return substitute(make_fixed_arc({risk}), network);
  }
  const auto put_under = [&](const Arc& arc) {
    const bool is_under = std::ranges::count(arc.traits().risks, risk) > 0;
    return is_under ? &arc : under_risks(arc, {&risk, 1});
  };
  return map_arcs(network, put_under, budget, std::identity(), true);
}

Ref<const Arc> make_fixed_arc(std::vector<Risk> risks, Number length, Number capacity) {
  Traits traits;
  traits.is_fixed = true;
  traits.risks = std::move(risks);
  return as<Arc>(*make_arc(Probability::of_working(1), std::move(length), std::move(capacity)))
      .with(std::move(traits));
}

Ref<const Arc> make_vote(std::int64_t least, std::vector<Network> members, Number length,
                         Number capacity, const Budget& budget) {
  if (least < 1 || least > std::ssize(members)) {
    throw Error(fmt::format("k must be from 1 to the number of ports, which is {}, but it is {}",
                            members.size(), least));
  }
  const Ref<Vote> vote = new Vote;
  vote->least = static_cast<std::size_t>(least);
  for (Network& member : members) {
    budget.poll();
    measure(member, *vote, budget);
    // Its nodes are no nodes of any network, so all that their risks do is to take down arcs.
    if (member->has(Feature::node_risks)) {
      const Ref<const Graph> graph = expand(member, budget);
      member = with_ports(*graph, with_risks_of_nodes(*graph), {});
    }
  }
  if (vote->depth > deepest_vote) {
    throw OutOfReach(fmt::format("at_least nests more than {} deep", deepest_vote));
  }
  vote->members = std::move(members);
  Traits traits;
  traits.vote = vote;
  return as<Arc>(
             *make_arc({Probability::Given::by_members, 0}, std::move(length), std::move(capacity)))
      .with(std::move(traits));
}

Ref<const Arc> in_place_of(const Arc& host, const Arc& arc) {
  const Traits& old = host.traits();
  if (!old.name && !old.is_one_way) return under_risks(arc, old.risks);
  Traits traits = arc.traits();
  if (!traits.name) traits.name = old.name;
  traits.is_one_way = traits.is_one_way || old.is_one_way;
  traits.risks.insert(traits.risks.end(), old.risks.begin(), old.risks.end());
  return arc.with(std::move(traits));
}

Network with_chances(const Network& network, const ChangeChance& of_arc,
                     const ChangeChance& of_risk, const Budget& budget) {
  return ChanceChanger(of_arc, of_risk, budget).change(network);
}

std::vector<Network> with_risks_of_nodes(const Graph& graph) {
  const Topology& topology = graph.shape->topology;
  std::vector<std::vector<Risk>> risks(topology.node_count);
  for (const auto& [node, risk] : graph.node_risks) risks[node].push_back(risk);
  std::vector<Network> ports = graph.ports;
  for (std::size_t edge = 0; edge < ports.size(); ++edge) {
    for (const NodeIndex node : {topology.edges[edge].from, topology.edges[edge].to}) {
      ports[edge] = under_risks(as<Arc>(*ports[edge]), risks[node]);
    }
  }
  return ports;
}

std::vector<ListedRisk> list_risks(const Graph& graph, const Budget& budget) {
  std::vector<ListedRisk> listed;
  std::unordered_map<std::string_view, std::size_t> places;
  const auto entry = [&](const Risk& risk) -> ListedRisk& {
    const auto [place, is_new] = places.try_emplace(name_of(risk), listed.size());
    if (is_new) listed.push_back({risk});
    require_one_chance(*listed[place->second].risk, *risk);
    return listed[place->second];
  };
  for (EdgeIndex edge = 0; edge < graph.ports.size(); ++edge) {
    budget.poll();
    for (const Risk& risk : as<Arc>(*graph.ports[edge]).traits().risks) {
      std::vector<EdgeIndex>& arcs = entry(risk).arcs;
      if (arcs.empty() || arcs.back() != edge) arcs.push_back(edge);
    }
  }
  for (const auto& [node, risk] : graph.node_risks) entry(risk).nodes.push_back(node);
  for (ListedRisk& each : listed) {
    std::ranges::sort(each.nodes);
    each.nodes.erase(std::unique(each.nodes.begin(), each.nodes.end()), each.nodes.end());
  }
  if (graph.has(Feature::votes)) {
    const RiskCensus census(graph, budget);
    for (const RiskCensus::Group& group : census.groups()) {
      std::ranges::for_each(group.risks, entry);
    }
  }
  return listed;
}

std::optional<std::string> arc_name(const Graph& graph, EdgeIndex edge) {
  if (const auto& own = as<Arc>(*graph.ports[edge]).traits().name) return own;
  const AttributeValue* attribute = graph.shape->edge_attributes.find(edge, "name");
  if (const auto* text = get_if<std::string>(attribute)) return *text;
  if (const auto* number = get_if<Number>(attribute)) return to_string(*number);
  return std::nullopt;
}

void require_none(const Term& network, unsigned features, std::string_view question) {
  const auto refuse = [&](unsigned feature, const char* what, const char* hint) {
    if (!network.has(features & feature)) return;
    throw Error(fmt::format("{} does not take {}, which this network has", question, what), hint);
  };
  refuse(Feature::one_way_arcs, "one-way arcs",
         "reliability, distance and cut_weight follow them; load(path, undirected: true) reads a "
         "file's as two-way");
  refuse(Feature::risks, "risks", "reliability, sweep, importance and components take them");
  refuse(Feature::votes, "at_least", "reliability, sweep, importance and components take it");
}

}  // namespace weft
