#pragma once

#include "runtime/engine/passes/history.hpp"
#include "runtime/engine/table/reach_rules.hpp"

namespace weft {

/// States of one-way arcs, of which none is ever lost.
template <class W, int N>
struct EveryReach : ReachRules<W, N> {
  using Key = typename ReachRules<W, N>::OwnKey;

  EveryReach(const Plan& plan, const DirectedGraph<W>& graph, NodeIndex root)
      : ReachRules<W, N>(plan, graph, {root, {}, true, true}) {}

  static Key empty() { return {}; }
  static bool next(Key& /*key*/, const Frame<N>& /*frame*/) { return true; }
};

/// For each node, that the root reaches it (p), and that it does not (q).
///
/// A node that is forgotten is reached if any of a set of boundary nodes is. A pass up finds which
/// sets each state is asked about, and a pass down answers them.
template <class R>
class WayReader {
 public:
  using Weight = typename R::Weight;

  WayReader(const History<R>& history, NodeIndex node_count, const Budget& budget)
      : history_(history),
        readings_(readings_of(history.plan(), node_count)),
        budget_(budget),
        queries_(history.stages().size()),
        found_(node_count) {}

  std::vector<Chance<Weight>> run() {
    for (std::size_t turn = 0; turn < queries_.size(); ++turn) ask(turn);
    for (std::size_t state = 0; const Weight& beyond : history_.beyond_the_last()) {
      for (Query& query : queries_.back().of(state++)) query.answer.q = beyond;
    }
    for (std::size_t turn = queries_.size(); turn-- > 0;) answer(turn);
    return std::move(found_);
  }

 private:
  using Set = typename R::Set;

  /// Whether any of these nodes is reached. Each state is asked about none, first.
  struct Query {
    Set nodes;
    Chance<Weight> answer{};
  };

  struct Queries {
    std::span<Query> of(std::size_t state) {
      return std::span(all).subspan(starts[state], starts[state + 1] - starts[state]);
    }

    std::vector<Query> all;
    std::vector<std::size_t> starts;
  };

  /// A state and a set, as a key.
  struct Asked {
    friend auto operator<=>(Asked, Asked) = default;
    [[nodiscard]] std::uint64_t hash() const {
      return (state * std::uint64_t{0x100000001b3} ^ nodes) * 0x9e3779b97f4a7c15U;
    }

    std::uint32_t state;
    Set nodes;
  };

  /// Calls `visit(answer, factor, target, nodes)` for each way in which the answer to a query of an
  /// operand, or a node's own, depends on the step's table. `nodes` may be `reached`.
  template <class Visit>
  void for_each_move(std::size_t turn, Visit visit) {
    const auto& stage = history_.stages()[turn];
    const auto frame = history_.frame(turn);
    history_.for_each_pair(
        stage, frame,
        [&](const auto& run, std::uint32_t state, const auto& /*joined*/, std::uint32_t target) {
          const std::array states{state, run.other};
          const auto& large = history_.operand(stage, 0)[state];
          const auto& small = history_.operand(stage, 1)[run.other];
          const auto follow = [&](Set nodes) -> Set {
            if (nodes == 0) return 0;
            auto key = large.key;
            key.duties[0] = nodes;
            history_.rules().join({&key, 1}, small.key, frame);
            return key.duties[0] == 0 ? R::reached : key.duties[0] == R::failed ? 0 : key.duties[0];
          };
          for (std::size_t side = 0; stage.operands && side < 2; ++side) {
            const Weight factor = (side == 0 ? small : large).weight * run.share;
            for (Query& query : queries_[(*stage.operands)[side]].of(states[side])) {
              visit(query.answer, factor, target, follow(query.nodes));
            }
          }
          for (const auto& [node, slot, cause] : readings_[turn]) {
            visit(found_[node], large.weight * small.weight * run.share, target,
                  follow((run.down & cause) == 0 ? Set{1} << slot : 0));
          }
        });
  }

  void ask(std::size_t turn) {
    const std::size_t states = history_.stages()[turn].states.size();
    sums_.reset(2 * states);
    for (std::uint32_t state = 0; state < states; ++state) sums_.add({state, 0}, 0);
    for_each_move(
        turn, [&](const auto& /*answer*/, const auto& /*factor*/, std::uint32_t target, Set nodes) {
          if (nodes != R::reached) sums_.add({target, nodes}, 0);
        });
    std::vector<State<Asked, int>> asked;
    sums_.move_to(asked);
    budget_.require_memory(bytes_ += static_cast<double>(asked.size() * sizeof(Query)),
                           "keeping the tables of this network");
    std::ranges::sort(asked, {}, &State<Asked, int>::key);
    Queries& own = queries_[turn];
    for (const auto& [key, unused] : asked) {
      if (key.nodes == 0) own.starts.push_back(own.all.size());
      own.all.push_back({key.nodes});
    }
    own.starts.push_back(own.all.size());
  }

  void answer(std::size_t turn) {
    for_each_move(
        turn, [&](Chance<Weight>& sum, const Weight& factor, std::uint32_t target, Set nodes) {
          const std::span<Query> queries = queries_[turn].of(target);
          if (nodes == R::reached) {
            sum.p += queries.front().answer.q * factor;
            return;
          }
          const auto& [p, q] = std::ranges::lower_bound(queries, nodes, {}, &Query::nodes)->answer;
          sum.p += p * factor;
          sum.q += q * factor;
        });
    queries_[turn] = {};
  }

  const History<R>& history_;
  std::vector<std::vector<Reading>> readings_;
  const Budget& budget_;
  std::vector<Queries> queries_;
  std::vector<Chance<Weight>> found_;
  Accumulator<Asked, int> sums_;
  double bytes_ = 0;
};

}  // namespace weft
