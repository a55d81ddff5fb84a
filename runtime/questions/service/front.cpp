#include "runtime/questions/service/front.hpp"

#include <fmt/core.h>

#include <bit>

#include "runtime/questions/service/front_rules.hpp"
#include "runtime/questions/service/numbering.hpp"

namespace weft {
namespace {

[[noreturn]] void refuse_states(const Scale& scale) {
  const char* argument = scale.is_flow() ? "carrying" : "within";
  throw OutOfReach(
      fmt::format("the {} takes too many values among the nodes of this network to be solved "
                  "exactly",
                  scale.quantity()),
      scale.has_service()
          ? fmt::format("unreliability_bounds, estimate and cuts take {}: at any width", argument)
          : fmt::format("unreliability_bounds(g, {}: x) gives one point of the law at any width; "
                        "on a narrow network it may do to {}",
                        argument, scale.hint_to_round()));
}

/// A row of a state holds a bit for each cause that has struck and has edges ahead, and then a
/// table for each direction.
template <class Cell, class Rules>
class Crossing {
 public:
  Crossing(const Lottery& lottery, Ticks top, const Scale& scale, const TakeTransitions& take,
           Toil& toil, const Budget& budget)
      : lottery_(lottery),
        top_(static_cast<Cell>(top)),
        scale_(scale),
        take_(take),
        toil_(toil),
        budget_(budget),
        bits_(lottery.causes.size()),
        edges_ahead_(lottery.causes.size()) {
    std::vector<Offer> best = lottery.best;
    rules_.emplace_back(lottery, best, top_, scale, budget);
    // The way back is the way forwards with every edge turned.
    for (Offer& offer : best) offer = offer.flipped();
    if (lottery.looks_back) rules_.emplace_back(lottery, best, top_, scale, budget);
    for (EdgeIndex edge = 0; edge < best.size(); ++edge) {
      for (const NodeIndex cause : causes_of(edge)) ++edges_ahead_[cause];
    }
  }

  std::vector<Offer> run() {
    const auto stages = find_stages(lottery_.topology, Rules::most_nodes, budget_);
    if (!stages) {
      toil_.nodes = Rules::most_nodes + 1;
      refuse_states(scale_);
    }
    states_ = make_states(2);
    for (std::size_t way = 0; way < rules_.size(); ++way) {
      std::ranges::copy(rules_[way].start(), &row_[header + way * Rules::cells(2)]);
    }
    states_.number(row_.data());
    for (stages_left_ = stages->size(); const Stage& stage : *stages) {
      toil_.nodes = std::max(toil_.nodes, static_cast<int>(stage.nodes.size()));
      for (const NodeIndex cause : causes_of(stage.edge)) {
        if (bits_[cause] == 0) draw_cause(cause, stage.old_count);
      }
      draw_edge(stage);
      --stages_left_;
    }
    const auto result = [&](std::size_t state, std::size_t way) {
      const Cell cell = Rules::result(states_[state] + header + way * Rules::cells(2));
      return cell < top_ ? cell : scale_.is_flow() ? scale_.limit() : endless;
    };
    std::vector<Offer> offers(states_.size());
    for (std::size_t i = 0; i < offers.size(); ++i) {
      offers[i] = {result(i, 0), result(i, rules_.size() - 1)};
    }
    return offers;
  }

 private:
  using Bits = std::uint64_t;
  static constexpr std::size_t header = (sizeof(Bits) + sizeof(Cell) - 1) / sizeof(Cell);

  [[nodiscard]] std::vector<NodeIndex> causes_of(EdgeIndex edge) const {
    const Topology& topology = lottery_.topology;
    std::vector<NodeIndex> causes;
    for (const NodeIndex node : {topology.edges[edge].from, topology.edges[edge].to}) {
      if (lottery_.causes[node]) causes.push_back(node);
    }
    for (const std::uint32_t risk : topology.edge_risks[edge].risks) {
      causes.push_back(topology.node_count + risk);
    }
    return causes;
  }

  Numbering<Cell> make_states(std::size_t nodes) {
    const std::size_t cells = rules_.size() * Rules::cells(nodes);
    row_.assign(header + (cells + header - 1) / header * header, 0);
    return Numbering<Cell>(row_.size());
  }

  void draw_cause(NodeIndex cause, std::size_t nodes) {
    if (~live_ == 0) refuse_states(scale_);
    live_ |= bits_[cause] = Bits{1} << std::countr_one(live_);
    step(
        nodes, [&](Bits /*struck*/) { return *lottery_.causes[cause]; },
        [&](const Cell* old, Bits struck, const Offer& offer) {
          std::copy_n(old, row_.size(), row_.begin());
          return offer.along != 0 ? struck | bits_[cause] : struck;
        });
  }

  void draw_edge(const Stage& stage) {
    const Topology& topology = lottery_.topology;
    const EdgeRisks& own = topology.edge_risks[stage.edge];
    const Bits nodes =
        bits_[topology.edges[stage.edge].from] | bits_[topology.edges[stage.edge].to];
    const auto draw_of = [&](Bits struck) {
      if ((struck & nodes) != 0) return lottery_.severed[stage.edge];
      std::size_t index = 0;
      for (std::size_t i = 0; i < own.risks.size(); ++i) {
        if ((struck & bits_[topology.node_count + own.risks[i]]) == 0) continue;
        index |= own.asks_any ? 1 : std::size_t{1} << i;
      }
      return lottery_.cases[own.first_case + index];
    };
    for (const NodeIndex cause : causes_of(stage.edge)) {
      if (--edges_ahead_[cause] == 0) live_ &= ~bits_[cause];
    }
    for (Rules& rules : rules_) rules.prepare(stage);
    const std::size_t old_cells = Rules::cells(stage.old_count);
    const std::size_t cells = Rules::cells(stage.staying.size());
    step(stage.staying.size(), draw_of, [&](const Cell* old, Bits struck, const Offer& offer) {
      auto along = static_cast<Cell>(std::min<Ticks>(offer.along, top_));
      auto against = static_cast<Cell>(std::min<Ticks>(offer.against, top_));
      for (std::size_t way = 0; way < rules_.size(); ++way, std::swap(along, against)) {
        rules_[way].step(old + header + way * old_cells, along, against,
                         &row_[header + way * cells]);
      }
      return struck & live_;
    });
  }

  /// `fill(old, struck, offer)` writes the tables of the next state, and gives its causes.
  void step(std::size_t nodes, const auto& draw_of, const auto& fill) {
    constexpr std::size_t batch = 4096;
    const std::size_t old_length = row_.size();
    Numbering<Cell> next = make_states(nodes);
    const auto causes = [&](std::uint32_t state) {
      Bits struck = 0;
      std::memcpy(&struck, states_[state], sizeof struck);
      return struck;
    };
    double count = 0;
    for (std::uint32_t state = 0; state < states_.size(); ++state) {
      count += draw_of(causes(state)).end - draw_of(causes(state)).first;
    }
    charge(count, std::max(old_length, row_.size()));
    for (std::uint32_t state = 0; state < states_.size(); ++state) {
      const auto [first, end] = draw_of(causes(state));
      for (std::uint32_t offer = first; offer < end; ++offer) {
        const Bits struck = fill(states_[state], causes(state), lottery_.offers[offer]);
        std::memcpy(row_.data(), &struck, sizeof struck);
        transitions_.push_back({state, next.number(row_.data()), offer});
      }
      if (transitions_.size() < batch) continue;
      budget_.poll();
      budget_.require_memory(3.0 * static_cast<double>((states_.size() + next.size()) *
                                                       (row_.size() * sizeof(Cell) + sizeof(Real))),
                             "the states of this network");
      take_(transitions_, false);
      transitions_.clear();
    }
    budget_.poll();
    take_(transitions_, true);
    transitions_.clear();
    states_ = std::move(next);
  }

  /// Takes it that many of the steps to come are as dear as this one.
  void charge(double transitions, std::size_t cells) {
    constexpr double for_a_transition = 16;
    // A long network may take long, if no step does.
    constexpr double for_any_step = 1e5;
    const double work =
        transitions * (for_a_transition + static_cast<double>(cells * sizeof(Cell)) / 4);
    toil_.operations += work;
    toil_.most_operations += std::min(work, for_any_step);
    const double ahead = std::max(0.0, work - for_any_step) * static_cast<double>(stages_left_ - 1);
    if (toil_.operations + ahead / 4 > toil_.most_operations) refuse_states(scale_);
  }

  const Lottery& lottery_;
  Cell top_;
  const Scale& scale_;
  const TakeTransitions& take_;
  Toil& toil_;
  const Budget& budget_;
  std::vector<Rules> rules_;
  /// For each cause, its bit once it is drawn.
  std::vector<Bits> bits_;
  std::vector<std::size_t> edges_ahead_;
  Bits live_ = 0;
  std::size_t stages_left_ = 0;
  Numbering<Cell> states_{0};
  std::vector<Cell> row_;
  std::vector<Transition> transitions_;
};

/// The least value that need not be told from any higher.
Ticks top_of(const Lottery& lottery, const Scale& scale) {
  Ticks total = 0;
  for (const EdgeRisks& edge : lottery.topology.edge_risks) {
    Ticks most = 0;
    const std::span cases = std::span(lottery.cases).subspan(edge.first_case, edge.cases());
    for (std::uint32_t i = cases.front().first; i < cases.back().end; ++i) {
      for (const Ticks value : {lottery.offers[i].along, lottery.offers[i].against}) {
        if (value < endless) most = std::max(most, value);
      }
    }
    total = scale.sum(total, most);
  }
  return std::min(total + 1, scale.is_flow() ? scale.limit() : scale.limit() + 1);
}

}  // namespace

std::vector<Offer> cross(const Lottery& lottery, const Scale& scale, const TakeTransitions& take,
                         Toil& toil, const Budget& budget) {
  const Ticks top = top_of(lottery, scale);
  const auto with_cells = [&]<class Cell>(Cell /*kind*/) {
    return scale.is_flow()
               ? Crossing<Cell, CutRules<Cell>>(lottery, top, scale, take, toil, budget).run()
               : Crossing<Cell, PathRules<Cell>>(lottery, top, scale, take, toil, budget).run();
  };
  return top < INT32_MAX / 4 ? with_cells(std::int32_t{}) : with_cells(Ticks{});
}

}  // namespace weft
