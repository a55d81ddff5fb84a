// The search for a plan.
#include "runtime/engine/plan/plan.hpp"

#include <algorithm>
#include <utility>

#include "runtime/engine/front/search.hpp"
#include "runtime/engine/graph/planarity.hpp"
#include "runtime/engine/plan/anneal.hpp"
#include "runtime/engine/plan/orders.hpp"
#include "runtime/engine/plan/schedule.hpp"

namespace weft {
namespace {

// What the search costs for each edge, in the operations of a table.
constexpr double cost_of_an_order = 120;
constexpr double cost_of_a_pass = 10;
constexpr double cost_of_a_front = 5;
constexpr double cost_of_a_growing_weight = 100;
/// The search stops when it has spent this share of what the best plan will cost.
constexpr double search_share = 0.2;
/// After several rounds in a row that gain next to nothing, it stops sooner.
constexpr double idle_search_share = 0.04;
constexpr int most_idle_rounds = 4;
constexpr double least_gain = 0.03;
/// After a round of so many passes, or so many fronts, the search seldom gains more than this
/// factor.
constexpr int passes_for_large_gains = 128;
constexpr int fronts_for_large_gains = 200;
constexpr double largest_late_gain = 8;
constexpr double usual_coldness = 2.5;
/// Pruned tables differ less in their costs, so a small loss must count for more.
constexpr double coldness_with_pruning = 12.5;
/// A state of an array needs no key and no hashing.
constexpr double operations_for_an_array = 1.0 / 6;
/// An array needs a smaller one beside it, and the allocator holds on to some that are done with.
constexpr double arrays_in_a_move = 1.9;
constexpr int most_fronts = 2000;

class Search {
 public:
  Search(const Topology& topology, const Demand& demand, int slots, const Budget& budget)
      : topology_(topology),
        demand_(demand),
        slots_(slots),
        budget_(budget),
        reduced_(topology, demand.kept, false),
        edges_(static_cast<double>(topology.edges.size() + topology.hyperedges.size())) {
    reduced_.reduce(demand.weight_cost > cost_of_a_growing_weight);
    // A risk makes each step of the search dearer, much as an edge does.
    for (const EdgeRisks& edge : topology.edge_risks) {
      edges_ += static_cast<double>(edge.risks.size());
    }
    if (topology.risk_count > 0) with_risks_.emplace(topology, demand.kept, true).reduce(false);
  }

  std::optional<Plan> run() {
    maker_.emplace(topology_, demand_, false);
    if (reduced_.order().size() + demand_.kept.size() == topology_.node_count) {
      consider(reduced_.order());
      if (with_risks_ && (!best_ || can_afford(cost_of_an_order))) search();
    } else if (!is_too_dense()) {
      search();
    }
    if (!best_) return front_;
    Plan tables = schedule(*best_, *maker_, demand_);
    const bool tables_fit = tables.slots <= exact_slots && fits(tables);
    return front_ && (!tables_fit || (fits(*front_) && front_->operations < tables.operations))
               ? front_
               : std::optional(std::move(tables));
  }

 private:
  /// Whether the links outnumber what any order within the slots could take away.
  [[nodiscard]] bool is_too_dense() const {
    double surplus = 0;
    for (NodeIndex node = 0; node < reduced_.size(); ++node) {
      surplus += reduced_.is_pending(node) ? reduced_.degree(node) / 2.0 - slots_ : 0;
    }
    return surplus > 0;
  }

  void search() {
    const Activity activity(budget_, "planning");
    try_min_fill();
    if (best_ && !can_afford(2 * cost_of_an_order)) {
      return;
    }
    const bool is_drawable = is_planar(topology_);
    if (is_drawable) {
      maker_.emplace(topology_, demand_, true);
      if (best_) {
        best_->update(*maker_);
      }
    }
    for (int i = 0; i < 3 && (!best_ || can_afford(cost_of_an_order)); ++i) {
      try_sweep();
    }
    if (is_drawable && demand_.takes_front && (!best_ || can_afford(2 * cost_of_an_order))) {
      try_fronts();
    }
    // Each round doubles the effort, so that a cheaper plan also cuts the search short.
    for (int passes = 16; best_ && can_afford(2 * cost_of_a_pass * passes); passes *= 2) {
      const double before = best_->operations;
      improve(passes);
      idle_rounds_ = best_->operations > (1 - least_gain) * before ? idle_rounds_ + 1 : 0;
      if (passes >= passes_for_large_gains && is_hopeless()) break;
    }
  }

  /// Annealing seldom leaves the valley that it starts in, so half of it goes to a fresh order.
  void improve(int passes) {
    JoinTree old = std::exchange(best_, std::nullopt).value();
    for (int i = 0; i < passes * cost_of_a_pass / (4 * cost_of_an_order); ++i) {
      try_sweep();
      try_min_fill();
    }
    spent_ += edges_ * cost_of_a_pass * passes;
    const double coldness = demand_.drops_states ? coldness_with_pruning : usual_coldness;
    if (best_) anneal(*best_, *maker_, passes / 2, coldness, slots_, random_, budget_);
    if (!best_ || old.operations < best_->operations) best_ = std::move(old);
    anneal(*best_, *maker_, passes / 2, coldness, slots_, random_, budget_);
  }

  [[nodiscard]] bool can_afford(double cost_for_each_edge) const {
    const double at_stake = std::min({best_ ? best_->operations * demand_.weight_cost : INFINITY,
                                      demand_.search_limit, cost_of_the_front()});
    const double share = idle_rounds_ < most_idle_rounds ? search_share : idle_search_share;
    return spent_ + cost_for_each_edge * edges_ < share * at_stake;
  }

  /// Infinite unless there is one that fits.
  [[nodiscard]] double cost_of_the_front() const {
    return front_ && fits(*front_) ? front_->operations : INFINITY;
  }

  /// Whether the best tree is far from any use: a front is quicker, or it would be refused.
  [[nodiscard]] bool is_hopeless() const {
    const double useful =
        std::min(demand_.most_operations / demand_.weight_cost, cost_of_the_front());
    return best_ && best_->operations > largest_late_gain * useful;
  }

  /// Whether the best front is far dearer than the best tree.
  [[nodiscard]] bool trails_the_tables() const {
    constexpr double too_long_a_front = 1e10;
    return best_ &&
           best_->operations * largest_late_gain < (front_ ? front_->operations : too_long_a_front);
  }

  [[nodiscard]] bool fits(const Plan& plan) const {
    return plan.bytes <= static_cast<double>(budget_.max_memory);
  }

  void try_fronts() {
    spent_ += edges_ * cost_of_an_order;
    auto search =
        ItinerarySearch::start(topology_, demand_.kept.empty() ? demand_.terminals : demand_.kept,
                               demand_.can_fail, budget_);
    for (int i = 0; search && i < most_fronts && can_afford(cost_of_a_front); ++i) {
      if (i == fronts_for_large_gains && trails_the_tables()) return;
      spent_ += edges_ * cost_of_a_front;
      std::optional<Itinerary> itinerary = search->try_order();
      if (!itinerary) continue;
      Plan plan{.moves = std::move(itinerary->moves),
                .slots = itinerary->nodes + 1,
                .states = itinerary->states,
                .operations = itinerary->operations * operations_for_an_array,
                .bytes = itinerary->states * arrays_in_a_move * demand_.weight_bytes};
      for (Slot slot = 0; const NodeIndex node : demand_.kept) plan.kept.push_back({node, slot++});
      if (!front_ || fits(plan) || !fits(*front_)) front_ = std::move(plan);
    }
  }

  void try_min_fill() {
    spent_ += edges_ * cost_of_an_order;
    if (const auto order =
            min_fill_order(reduced_, static_cast<std::uint32_t>(slots_), random_, budget_)) {
      consider(*order);
    }
    if (!with_risks_) return;
    spent_ += edges_ * cost_of_an_order;
    const auto most_neighbours = static_cast<std::uint32_t>(slots_ + max_causes);
    if (const auto order = min_fill_order(*with_risks_, most_neighbours, random_, budget_)) {
      consider(*order);
    }
  }

  void try_sweep() {
    spent_ += edges_ * cost_of_an_order;
    consider(sweep_order(reduced_, random_, budget_));
    if (!with_risks_) return;
    spent_ += edges_ * cost_of_an_order;
    consider(sweep_order(*with_risks_, random_, budget_));
  }

  void consider(std::span<const NodeIndex> order) {
    auto tree = JoinTree::from_order(*maker_, order, slots_, budget_);
    if (tree && (!best_ || tree->operations < best_->operations)) {
      best_ = std::move(tree);
    }
  }

  const Topology& topology_;
  const Demand& demand_;
  int slots_;
  const Budget& budget_;
  Elimination reduced_;
  /// Orders that see the risks bring distant members together, and others suit local ones.
  std::optional<Elimination> with_risks_;
  double edges_;
  Random random_{1};
  std::optional<PartMaker> maker_;
  std::optional<JoinTree> best_;
  std::optional<Plan> front_;
  double spent_ = 0;
  int idle_rounds_ = 0;
};

}  // namespace

std::optional<Plan> find_plan(const Topology& topology, const Demand& demand, int slots,
                              const Budget& budget) {
  return Search(topology, demand, slots, budget).run();
}

}  // namespace weft
