#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "runtime/network/graph.hpp"

/// Names, direction, risks and votes: what a network can say beyond independent two-way arcs.
namespace weft {

/// A risk that strikes as an arc fails.
Risk make_risk(const Arc& chance, std::string name);
inline const std::string& name_of(const Risk& risk) { return risk->traits().name.value(); }
/// A warning if a risk was given so low a p that q was likely meant.
std::optional<std::string> doubt_side(const Arc& risk);
constexpr const char* hint_on_sides = "q is the chance that a risk strikes, and p that it does not";
/// Throws Error unless two risks of one name have one chance.
void require_one_chance(const Arc& first, const Arc& second);

/// With every arc under one more risk. It takes time in proportion to the description.
Network under_risk(const Network& network, const Risk& risk, const Budget& budget);
/// With these arcs and nodes under it, by their places in expand().
Network marked(Network network, Risk risk, std::vector<Position> arcs, std::vector<Position> nodes);
Ref<const Arc> under_risks(const Arc& arc, std::span<const Risk> risks);
/// A network with the same nodes and arcs, which is cheaper to spell out if risks were added last.
inline const Term& unmarked(const Term& term) {
  return term.kind == Term::Kind::marked ? *as<Marked>(term).unmarked : term;
}

/// An arc that fails only by these risks.
Ref<const Arc> make_fixed_arc(std::vector<Risk> risks = {}, Number length = 1, Number capacity = 1);

/// An arc that works while at least so many of the members do, each from its source to its sink.
/// Throws Error if that number is out of range, or if votes nest too deeply.
Ref<const Arc> make_vote(std::int64_t least, std::vector<Network> members, Number length,
                         Number capacity, const Budget& budget);

/// `arc` with the risks, the direction and the name of the `host` that it replaces.
Ref<const Arc> in_place_of(const Arc& host, const Arc& arc);

using ChangeChance = std::function<Ref<const Arc>(const Arc&)>;
/// Changes each arc that has a chance of its own, those inside votes too, and each risk. Shared
/// parts stay shared.
Network with_chances(const Network& network, const ChangeChance& of_arc,
                     const ChangeChance& of_risk, const Budget& budget);

/// The graph's ports, with each arc also under the risks of its two nodes.
std::vector<Network> with_risks_of_nodes(const Graph& graph);

/// A risk, with what it takes down in a network that is spelled out.
struct ListedRisk {
  Risk risk;
  std::vector<EdgeIndex> arcs{};
  std::vector<NodeIndex> nodes{};
};

/// In the order of their first arcs. One inside a vote is listed too, but does not take its arc
/// down. Throws Error if one name has two chances.
std::vector<ListedRisk> list_risks(const Graph& graph, const Budget& budget);

/// From arc(name:), or else from the attribute `name`; nothing if it has none.
std::optional<std::string> arc_name(const Graph& graph, EdgeIndex edge);

/// Throws Error if the network has any of the features, which `question` cannot take.
void require_none(const Term& network, unsigned features, std::string_view question);

}  // namespace weft
