#pragma once

#include <variant>

#include "runtime/engine/layout.hpp"
#include "runtime/questions/service/exact.hpp"
#include "runtime/questions/service/front.hpp"
#include "runtime/questions/service/law.hpp"
#include "runtime/questions/service/trimming.hpp"

namespace weft {

/// The algebra of what a port offers, given that its ends work.
template <class W>
class Laws {
 public:
  using Weight = W;
  using Summary = Law<Weight>;
  using Multiport = std::monostate;
  using Graph = Layout<Summary, Multiport>;

  /// `nodes` has no chance, one for all nodes, or one for each node of the only graph.
  Laws(const Scale& scale, std::vector<Chance<Weight>> nodes, const Weigher<Weight>& weigher,
       Toil& toil, const Budget& budget)
      : scale_(scale), nodes_(std::move(nodes)), weigher_(weigher), toil_(toil), budget_(budget) {}

  [[nodiscard]] Summary link(const Chance<Weight>& chance, const Arc& arc) const {
    ++toil_.operations;
    return either(chance, scale_.of(arc));
  }
  /// Of a cause, as a Lottery takes it.
  static Summary link(const Chance<Weight>& chance, bool /*is_one_way*/) {
    return Summary::of({{{0, 0}, chance.p}, {{1, 1}, chance.q}});
  }

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    return through(a, 0, b);
  }
  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return join(a, b, scale_.is_flow());
  }

  [[nodiscard]] Summary graph(const Graph& graph, Scope /*scope*/) const {
    return solve({graph.topology, {graph.ports.begin(), graph.ports.end()}}, graph, false);
  }

  /// Along the way from the sources to the terminal, whose own failures count.
  [[nodiscard]] Summary serve(const Graph& graph, const Goal& goal) const {
    Draft<Summary> draft{graph.topology, {graph.ports.begin(), graph.ports.end()}};
    Edge ends{goal.sources.front(), goal.terminals.front()};
    if (goal.sources.size() > 1 || ends.is_loop()) {
      ends.from = draft.add_root(goal.sources,
                                 {{{{scale_.everything(), scale_.nothing()}, one<Weight>()}}});
    }
    draft.topology.ends = ends;
    return solve(std::move(draft), graph, true);
  }

 private:
  using Row = typename Summary::Row;

  [[nodiscard]] Summary either(const Chance<Weight>& chance, Offer offer) const {
    return Summary::of({{offer, chance.p}, {{scale_.nothing(), scale_.nothing()}, chance.q}});
  }

  [[nodiscard]] const Chance<Weight>& node(NodeIndex index) const {
    return nodes_[nodes_.size() == 1 ? 0 : index];
  }

  [[nodiscard]] Summary through(const Summary& a, NodeIndex middle, const Summary& b) const {
    const bool adds = !scale_.is_flow();
    if (nodes_.empty()) return join(a, b, adds);
    const Summary gate = either(node(middle), {scale_.everything(), scale_.everything()});
    return join(join(a, gate, adds), b, adds);
  }

  /// The law of the sum, or else of the lesser.
  [[nodiscard]] Summary join(const Summary& a, const Summary& b, bool adds) const {
    const bool is_linear = !adds && a.is_two_way() && b.is_two_way();
    const std::size_t work =
        is_linear ? a.rows.size() + b.rows.size() : a.rows.size() * b.rows.size();
    toil_.operations += static_cast<double>(work);
    toil_.most_operations += static_cast<double>(work);
    const auto combine = [&](Ticks x, Ticks y) { return adds ? scale_.sum(x, y) : std::min(x, y); };
    return finished(is_linear ? least_of(a, b) : pairs_of(a, b, combine, scale_, budget_));
  }

  [[nodiscard]] Offer best_of(std::span<const Row> rows, Offer best) const {
    for (const auto& [offer, weight] : rows) {
      best = {scale_.better(best.along, offer.along), scale_.better(best.against, offer.against)};
    }
    return best;
  }

  [[nodiscard]] Summary finished(std::vector<Row> rows) const {
    if (!scale_.is_flow()) {
      const Offer best = best_of(rows, {endless, endless});
      for (auto& [offer, weight] : rows) {
        if (offer.along > scale_.longest_use(best.along)) offer.along = endless;
        if (offer.against > scale_.longest_use(best.against)) offer.against = endless;
      }
    }
    Summary law = Summary::of(std::move(rows));
    std::vector<Weight*> weights;
    weights.reserve(law.rows.size());
    for (Row& row : law.rows) weights.push_back(&row.weight);
    weigher_.tidy(weights);
    return law;
  }

  [[nodiscard]] Offer best_at(const Draft<Summary>& draft, EdgeIndex edge) const {
    Offer best{scale_.nothing(), scale_.nothing()};
    for (const Summary& law : cases_of(draft.topology, draft.ports, edge)) {
      best = best_of(law.rows, best);
    }
    return best;
  }

  /// Gives the edges that are left.
  std::vector<EdgeIndex> trim(Draft<Summary>& draft, bool looks_back) const {
    Topology& topology = draft.topology;
    std::vector<Offer> best(topology.edges.size());
    for (EdgeIndex edge = 0; edge < best.size(); ++edge) best[edge] = best_at(draft, edge);
    const auto law = [&](EdgeIndex edge) -> Summary& {
      return cases_of(topology, draft.ports, edge).front();
    };
    const Joinery joinery{
        [&](EdgeIndex edge) { return cases_of(topology, draft.ports, edge).size() == 1; },
        [&](EdgeIndex edge) { law(edge) = law(edge).flipped(); },
        [&](EdgeIndex a, EdgeIndex b, NodeIndex at) {
          law(a) = through(law(a), at, std::exchange(law(b), {}));
        },
        [&](EdgeIndex a, EdgeIndex b) { law(a) = parallel(law(a), std::exchange(law(b), {})); }};
    return join_edges(topology, useful_edges(topology, best, looks_back, scale_, budget_), joinery,
                      budget_);
  }

  /// The draft is of that graph, and may have a root.
  [[nodiscard]] Summary solve(Draft<Summary> draft, const Graph& graph, bool is_all) const {
    const Topology& topology = draft.topology;
    Lottery lottery{{topology.node_count, {}, topology.ends}};
    lottery.looks_back = !is_all && !std::ranges::all_of(draft.ports, &Summary::is_two_way);
    lottery.is_whole = is_all && scale_.has_service();
    std::vector<Weight> weights;
    const auto draw = [&](const Summary& law) {
      const auto first = static_cast<std::uint32_t>(weights.size());
      for (const auto& [offer, weight] : law.rows) {
        lottery.offers.push_back(offer);
        weights.push_back(weight);
      }
      return Lottery::Draw{first, static_cast<std::uint32_t>(weights.size())};
    };
    for (const EdgeIndex edge : trim(draft, lottery.looks_back)) {
      lottery.topology.edges.push_back(topology.edges[edge]);
      lottery.topology.edge_risks.push_back(graph.risks.empty() ? EdgeRisks()
                                                                : topology.edge_risks[edge]);
      lottery.topology.edge_risks.back().first_case =
          static_cast<std::uint32_t>(lottery.cases.size());
      lottery.best.push_back(best_at(draft, edge));
      for (const Summary& law : cases_of(topology, draft.ports, edge)) {
        lottery.cases.push_back(draw(law));
      }
      // Not 1: each p + q is 1 only to a rounding, which must cancel in a node's importance.
      Weight total{};
      for (const Row& row : cases_of(topology, draft.ports, edge).front().rows) total += row.weight;
      lottery.severed.push_back(draw(either({{}, total}, {})));
    }
    lottery.causes.resize(topology.node_count);
    for (NodeIndex index = 0; !nodes_.empty() && index < graph.topology.node_count; ++index) {
      const bool is_end = index == topology.ends->from || index == topology.ends->to;
      if (is_all || !is_end) lottery.causes[index] = draw(link(node(index), false));
    }
    for (const Summary& risk : graph.risks) lottery.causes.emplace_back(draw(risk));
    return weigh(lottery, weights);
  }

  [[nodiscard]] Summary weigh(const Lottery& lottery, const std::vector<Weight>& weights) const {
    std::vector<Weight> states{one<Weight>()};
    std::vector<Weight> next;
    const auto take = [&](std::span<const Transition> transitions, bool ends_step) {
      for (const auto [from, to, offer] : transitions) {
        if (to == next.size()) next.emplace_back();
        next[to] += states[from] * weights[offer];
      }
      if (ends_step) states = std::exchange(next, {});
    };
    std::vector<Row> rows;
    for (const Offer& offer : cross(lottery, scale_, take, toil_, budget_)) {
      rows.push_back({offer, states[rows.size()]});
    }
    return finished(std::move(rows));
  }

  const Scale& scale_;
  std::vector<Chance<Weight>> nodes_;
  const Weigher<Weight>& weigher_;
  Toil& toil_;
  const Budget& budget_;
};

}  // namespace weft
