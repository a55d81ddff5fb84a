#include "runtime/engine/front/arrays.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <memory>
#include <numeric>
#include <utility>

#include "runtime/engine/front/transfer.hpp"
#include "runtime/engine/weight/weight.hpp"
#include "runtime/support/parallel.hpp"

namespace weft {
namespace {

/// A weight for each partition of some nodes. It starts with any values, so that threads can share
/// the work of clearing it.
template <class Weight>
struct Array {
  explicit Array(int count)
      : nodes(count), weights(std::make_unique_for_overwrite<Weight[]>(front_states(count))) {}

  int nodes;
  std::unique_ptr<Weight[]> weights;
};

template <class Weight>
class Front {
 public:
  Front(bool spans_all, const Budget& budget) : spans_all_(spans_all), budget_(budget) {
    branches_.push_back({0, Array<Weight>(1)});
    branches_.front().array.weights[0] = 1;
  }

  /// `chance` is that of the move's edge or node.
  void make(Move move, Chance<Weight> chance) {
    const int place = move.place;
    switch (move.kind) {
      case Move::Kind::hang: return;
      case Move::Kind::grow_before: return grow(place, place, chance);
      case Move::Kind::grow_after: return grow(place, place + 1, chance);
      case Move::Kind::advance: return advance(place, chance);
      case Move::Kind::link: return link(place, chance);
      case Move::Kind::forget: return forget(place);
      case Move::Kind::doubt: return doubt(place, chance.p);
      case Move::Kind::settle: return settle(place, chance.q);
    }
  }

  /// The two moves in one pass: what is left when a node is removed does not depend on its edge.
  /// Nothing is lost, since nodes fail only between terminals.
  void advance_into_doubt(int place, Chance<Weight> edge, Weight works) {
    for (std::size_t i = 0, count = branches_.size(); i < count; ++i) {
      const Array<Weight>& down = split(i, place, edge.p * works);
      widen(branches_[i].array, branches_[i].letter(place), edge.q * works, down);
    }
  }

  [[nodiscard]] Outcomes<Weight> outcomes() const {
    const auto& [nodes, weights] = branches_.front().array;
    return {weights[0], nodes > 1 ? weights[1] : Weight(), lost_};
  }

 private:
  /// The states in which some of the nodes in doubt are down. Its array leaves those out.
  struct Branch {
    std::uint32_t down;
    Array<Weight> array;

    [[nodiscard]] bool lacks(int place) const { return (down >> place & 1U) != 0; }
    [[nodiscard]] std::uint32_t before(int place) const { return down & ((1U << place) - 1); }
    /// The first of a node's two letters.
    [[nodiscard]] int letter(int place) const { return 2 * (place - std::popcount(before(place))); }
  };

  void grow(int place, int new_place, Chance<Weight> edge) {
    spare_ = Array<Weight>(0);
    for (Branch& branch : branches_) {
      const Array<Weight> old = std::exchange(branch.array, cleared(branch.array.nodes + 1));
      const bool is_down = branch.lacks(place);
      widen(branch.array, branch.letter(new_place), is_down ? 1 : edge.q, old);
      if (!is_down) widen(branch.array, branch.letter(place) + 1, edge.p, old);
      branch.down = branch.before(new_place) | branch.down >> new_place << (new_place + 1);
    }
  }

  void advance(int place, Chance<Weight> edge) {
    for (Branch& branch : branches_) {
      lost_ += edge.q * narrow(branch.array, branch.letter(place), edge.p, spare(branch));
      widen(branch.array, branch.letter(place), edge.q, spare_);
    }
  }

  void link(int place, Chance<Weight> edge) {
    for (Branch& branch : branches_) {
      if (branch.lacks(place) || branch.lacks(place + 1)) continue;
      narrow(branch.array, branch.letter(place) + 1, edge.q, spare(branch));
      widen(branch.array, branch.letter(place) + 1, edge.p, spare_);
    }
  }

  void forget(int place) {
    spare_ = Array<Weight>(0);
    for (Branch& branch : branches_) {
      Array<Weight> old = std::exchange(branch.array, Array<Weight>(branch.array.nodes - 1));
      lost_ += narrow(old, branch.letter(place), 1, branch.array);
      branch.down = branch.before(place) | branch.down >> (place + 1) << place;
    }
  }

  void doubt(int place, Weight works) {
    for (std::size_t i = 0, count = branches_.size(); i < count; ++i) split(i, place, works);
  }

  /// Scales a branch, and gives the array of a new one in which a node is down.
  const Array<Weight>& split(std::size_t branch, int place, Weight scale) {
    Branch& up = branches_[branch];
    Branch down{up.down | 1U << place, Array<Weight>(up.array.nodes - 1)};
    narrow(up.array, up.letter(place), scale, down.array);
    return branches_.emplace_back(std::move(down)).array;
  }

  void settle(int place, Weight fails) {
    // Both halves keep the order of the other nodes in doubt.
    const auto down = std::stable_partition(branches_.begin(), branches_.end(),
                                            [&](const Branch& one) { return !one.lacks(place); });
    for (auto up = branches_.begin(), twin = down; up != down; ++up, ++twin) {
      widen(up->array, up->letter(place), fails, twin->array);
    }
    branches_.erase(down, branches_.end());
  }

  /// Fills `narrower` with what two letters give when tied, and scales `wide` on the way. Gives the
  /// weight that is lost, since a node that stands alone is removed.
  Weight narrow(Array<Weight>& wide, int letter, Weight scale, Array<Weight>& narrower) {
    const Transfer& tie = transfer(wide.nodes, letter);
    const bool loses_pairs = spans_all_ && letter % 2 == 0;
    std::vector<Weight> lost(tie.cuts.size() - 1);
    for_each_stretch(tie, [&, scale](std::size_t stretch, std::span<const Transfer::Row> rows) {
      const std::size_t next = tie.cuts[stretch + 1];
      Weight* const sums = narrower.weights.get();
      std::fill(sums + rows.front().to,
                sums + (next < tie.rows.size() ? tie.rows[next].to : front_states(wide.nodes - 1)),
                Weight());
      for (const Transfer::Row& row : rows) {
        Weight* const from = wide.weights.get() + row.from;
        const auto take = [&](Transfer::Column column) {
          return std::exchange(from[column.from], from[column.from] * scale);
        };
        if (loses_pairs && row.is_pair) {
          Weight sum{};
          for (const auto column : tie.columns[row.columns]) sum += take(column);
          lost[stretch] += sum;
        } else {
          Weight* const to = sums + row.to;
          for (const auto column : tie.columns[row.columns]) to[column.to] += take(column);
        }
      }
    });
    return std::accumulate(lost.begin(), lost.end(), Weight());
  }

  /// Adds a multiple of `narrower` to `wide`, with a pair put in at a letter.
  void widen(Array<Weight>& wide, int letter, Weight scale, const Array<Weight>& narrower) {
    const Transfer& tie = transfer(wide.nodes, letter);
    for_each_stretch(tie, [&, scale](std::size_t /*stretch*/, std::span<const Transfer::Row> rows) {
      for (const Transfer::Row& row : rows) {
        if (!row.is_pair) continue;
        Weight* const sums = wide.weights.get() + row.from;
        const Weight* const terms = narrower.weights.get() + row.to;
        for (const auto column : tie.columns[row.columns]) {
          sums[column.from] += scale * terms[column.to];
        }
      }
    });
  }

  /// Stretches do not depend on the number of threads, so neither does any sum.
  void for_each_stretch(const Transfer& tie, auto work) const {
    parallel_for(tie.cuts.size() - 1, budget_.threads, [&](std::size_t i, unsigned /*thread*/) {
      budget_.poll();
      work(i, std::span(tie.rows).subspan(tie.cuts[i], tie.cuts[i + 1] - tie.cuts[i]));
    });
  }

  [[nodiscard]] Array<Weight> cleared(int nodes) const {
    constexpr std::size_t block = 1 << 18U;
    Array<Weight> array(nodes);
    const std::size_t size = front_states(nodes);
    parallel_for((size + block - 1) / block, budget_.threads, [&](std::size_t i, unsigned) {
      std::fill_n(&array.weights[i * block], std::min(block, size - i * block), Weight());
    });
    return array;
  }

  /// Room for a branch with one node less.
  Array<Weight>& spare(const Branch& branch) {
    if (spare_.nodes < branch.array.nodes - 1) spare_ = Array<Weight>(branch.array.nodes - 1);
    return spare_;
  }

  const Transfer& transfer(int nodes, int letter) {
    return transfers_.try_emplace({nodes, letter}, nodes, letter).first->second;
  }

  bool spans_all_;
  const Budget& budget_;
  std::vector<Branch> branches_;
  Array<Weight> spare_{0};
  Weight lost_{};
  std::map<std::pair<int, int>, Transfer> transfers_;
};

}  // namespace

template <class Weight>
Outcomes<Weight> run_front(std::span<const Move> moves, std::span<const Outcomes<Weight>> ports,
                           std::span<const Chance<Weight>> nodes, bool spans_all,
                           const Budget& budget) {
  const Activity activity(budget, "filling tables");
  // The front works on the condition that nothing is lost inside a port, or at a leaf.
  Chance<Weight> whole{1, 0};
  const auto require = [&](Weight p, Weight q) { whole = {whole.p * p, whole.q + whole.p * q}; };
  for (const auto& [joined, apart, lost] : ports) {
    if (!is_zero(lost)) require(joined + apart, lost);
  }
  if (is_zero(whole.p)) return {0, 0, whole.q};
  Front<Weight> front(spans_all, budget);
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const Move move = moves[i];
    activity.reach(static_cast<double>(i) / static_cast<double>(moves.size()));
    Chance<Weight> chance{};
    if (move.kind == Move::Kind::doubt || move.kind == Move::Kind::settle) {
      chance = nodes[move.index];
    } else if (move.kind != Move::Kind::forget) {
      const auto& [joined, apart, lost] = ports[move.index];
      const Weight all = is_zero(lost) ? 1 : joined + apart;
      chance = {joined / all, apart / all};
    }
    if (move.kind == Move::Kind::hang && spans_all) require(chance.p, chance.q);
    if (i + 1 < moves.size() && move.goes_with(moves[i + 1])) {
      front.advance_into_doubt(move.place, chance, nodes[moves[++i].index].p);
    } else {
      front.make(move, chance);
    }
  }
  const auto [joined, apart, lost] = front.outcomes();
  // Where only two nodes matter, they are terminals, and to be apart is to be lost.
  if (!spans_all) return {joined, 0, apart};
  return {whole.p * joined, whole.p * apart, whole.q + whole.p * lost};
}

template Outcomes<double> run_front(std::span<const Move>, std::span<const Outcomes<double>>,
                                    std::span<const Chance<double>>, bool, const Budget&);
template Outcomes<Real> run_front(std::span<const Move>, std::span<const Outcomes<Real>>,
                                  std::span<const Chance<Real>>, bool, const Budget&);

}  // namespace weft
