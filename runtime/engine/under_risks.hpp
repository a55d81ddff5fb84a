#pragma once

#include <functional>
#include <unordered_map>

#include "runtime/engine/conditional.hpp"
#include "runtime/engine/layout.hpp"

namespace weft {

/// Gives the chance that an arc works, apart from its own risks. That of a vote may depend on the
/// risks of its members.
template <class Weight>
using ArcWeigher = std::function<Conditional<Chance<Weight>>(const Arc&)>;

/// Lets an algebra of chances take risks. A part has a summary for each state of the risks that
/// reach outside it. Those that lie within one graph are causes of its tables.
///
/// In place of `arc`, the algebra has `link(chance, is_one_way)`, and if it reads more of an arc
/// than that, also `link(chance, arc)`.
template <class A>
class UnderRisks {
 public:
  using Weight = typename A::Weight;
  using Port = typename A::Summary;
  using Summary = Conditional<Port>;
  using Multiport = Conditional<typename A::Multiport>;
  using Graph = Layout<Summary, Multiport>;
  using Plain = Layout<Port, typename A::Multiport>;
  static constexpr bool opens_gluings = requires { A::opens_gluings; };

  UnderRisks(A inner, const RiskWeights<Weight>& risks, ArcWeigher<Weight> weigh)
      : inner_(std::move(inner)), risks_(risks), weigh_(std::move(weigh)) {}

  [[nodiscard]] Summary arc(const Arc& arc) const {
    const Conditional<Chance<Weight>> own = weigh_(arc);
    Stakes threats = risks_.stakes(arc, 1);
    if (risks_.census().has_heirs()) threats.push_back({RiskWeights<Weight>::doom, 1});
    const auto link = [&](const Chance<Weight>& chance, bool is_struck) {
      const bool works = is_struck == arc.traits().is_inverted;
      const Chance<Weight> left = works ? chance : Chance<Weight>{{}, sum(chance.p, chance.q)};
      if constexpr (requires { inner_.link(left, arc); }) {
        return inner_.link(left, arc);
      } else {
        return inner_.link(left, arc.traits().is_one_way);
      }
    };
    if (own.open.empty() && !threats.empty()) {
      return risks_.settled(
          Summary{std::move(threats), {link(own.cases[0], false), link(own.cases[0], true)}, true});
    }
    return risks_.settled(
        risks_.for_each_case(merged(own.open, threats), 1, [&](const auto& has_struck) {
          return link(own.given(has_struck),
                      std::ranges::any_of(threats, has_struck, &Stake::group));
        }));
  }

  /// Of a port that replaces an arc.
  [[nodiscard]] Summary inherit(const Arc& host, const Summary& port) const {
    const Stakes threats = risks_.stakes(host, port.arcs);
    if (threats.empty()) return port;
    return risks_.settled(
        risks_.for_each_case(merged(port.open, threats), port.arcs, [&](const auto& has_struck) {
          const bool is_down = std::ranges::any_of(threats, has_struck, &Stake::group);
          return port.given([&](Group group) {
            return has_struck(group) || (is_down && group == RiskWeights<Weight>::doom);
          });
        }));
  }

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    return risks_.combine(a, b,
                          [this](const Port& x, const Port& y) { return inner_.series(x, y); });
  }
  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return risks_.combine(a, b,
                          [this](const Port& x, const Port& y) { return inner_.parallel(x, y); });
  }
  [[nodiscard]] Summary attach(const Summary& a, const Summary& b) const requires
      requires(A inner, Port port) {
    inner.attach(port, port);
  }
  {
    return risks_.combine(a, b,
                          [this](const Port& x, const Port& y) { return inner_.attach(x, y); });
  }

  [[nodiscard]] Summary graph(const Graph& graph, Scope scope) const {
    return risks_.settled(
        solve(graph, false, [&](const Plain& plain) { return inner_.graph(plain, scope); }));
  }
  [[nodiscard]] Multiport multiport(const Graph& graph, const std::vector<NodeIndex>& ends) const
      requires(!std::is_empty_v<typename A::Multiport>) {
    return solve(graph, false, [&](const Plain& plain) { return inner_.multiport(plain, ends); });
  }

  /// Of the whole network, so that no risk stays open.
  [[nodiscard]] Port serve(const Graph& graph, const Goal& goal) const {
    return whole(solve(graph, true, [&](const Plain& plain) { return inner_.serve(plain, goal); }));
  }
  [[nodiscard]] Port whole(Summary summary) const {
    return risks_.settled(std::move(summary), true).cases[0];
  }

  /// Gives `use(plain)` for each state of the risks that the graph's tables do not settle: those
  /// of multiports, and unless it `is_all` of the network, those that reach outside.
  template <class Use>
  auto solve(const Graph& graph, bool is_all, Use use) const {
    Stakes in_multiports;
    Stakes stakes;
    Number arcs = 0;
    for (const Multiport& part : graph.multiports) {
      in_multiports.insert(in_multiports.end(), part.open.begin(), part.open.end());
      arcs = arcs + part.arcs;
    }
    for (const Summary& port : graph.ports) {
      stakes.insert(stakes.end(), port.open.begin(), port.open.end());
      arcs = arcs + port.arcs;
    }
    in_multiports = merged(std::move(in_multiports));
    Stakes open;
    Causes causes;
    for (Stake& stake : merged(merged(std::move(stakes)), in_multiports)) {
      if (is_all && stake.group == RiskWeights<Weight>::doom) continue;
      if ((is_all || risks_.is_whole(stake)) &&
          !std::ranges::binary_search(in_multiports, stake.group, {}, &Stake::group)) {
        causes.numbers.emplace(stake.group, causes.risks.size());
        causes.risks.push_back(inner_.link(risks_.chance(stake.group), false));
      } else {
        open.push_back(std::move(stake));
      }
    }
    return risks_.for_each_case(std::move(open), std::move(arcs), [&](const auto& has_struck) {
      std::vector<typename A::Multiport> multiports;
      for (const Multiport& part : graph.multiports) multiports.push_back(part.given(has_struck));
      Draft<Port> draft{graph.topology, {}};
      draft.topology.risk_count = static_cast<std::uint32_t>(causes.risks.size());
      for (const Summary& port : graph.ports) add_cases(port, causes, has_struck, draft);
      return use(Plain{draft.topology, draft.ports, multiports, causes.risks});
    });
  }

 private:
  using Group = RiskCensus::GroupIndex;

  /// The risks that a graph's tables settle.
  struct Causes {
    std::unordered_map<Group, std::uint32_t> numbers;
    std::vector<Port> risks;
  };

  /// Adds the cases of a port, for each state of its causes, where the other risks are as given.
  static void add_cases(const Summary& port, const Causes& causes, const auto& has_struck,
                        Draft<Port>& draft) {
    EdgeRisks edge{{}, static_cast<std::uint32_t>(draft.ports.size())};
    std::vector<Group> own;
    for (const Stake& stake : port.open) {
      if (const auto cause = causes.numbers.find(stake.group); cause != causes.numbers.end()) {
        own.push_back(stake.group);
        edge.risks.push_back(cause->second);
      }
    }
    edge.asks_any = port.asks_any && !own.empty();
    for (std::size_t struck = 0; struck < edge.cases(); ++struck) {
      draft.ports.push_back(port.given([&](Group group) {
        const auto place =
            static_cast<std::size_t>(std::ranges::lower_bound(own, group) - own.begin());
        if (place == own.size() || own[place] != group) return has_struck(group);
        return edge.asks_any ? struck != 0 : (struck >> place & 1U) != 0;
      }));
    }
    if (!causes.risks.empty()) draft.topology.edge_risks.push_back(std::move(edge));
  }

  A inner_;
  const RiskWeights<Weight>& risks_;
  ArcWeigher<Weight> weigh_;
};

}  // namespace weft
