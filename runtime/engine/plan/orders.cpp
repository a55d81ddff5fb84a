#include "runtime/engine/plan/orders.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

namespace weft {
namespace {

/// Nodes by a score that changes, lowest first.
class Ranking {
 public:
  explicit Ranking(NodeIndex size) : scores_(size) {}

  void set(NodeIndex node, double score) {
    scores_[node] = score;
    queue_.emplace(score, node);
  }

  std::optional<NodeIndex> take() {
    while (!queue_.empty()) {
      const auto [score, node] = queue_.top();
      queue_.pop();
      if (score == scores_[node]) {
        scores_[node] = -1;
        return node;
      }
    }
    return std::nullopt;
  }

 private:
  using Entry = std::pair<double, NodeIndex>;

  std::vector<double> scores_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

/// For each node, the pairs of its neighbours that are not adjacent, kept up as nodes go.
class Fill {
 public:
  Fill(Elimination& graph, const Budget& budget)
      : graph_(graph), counts_(graph.size()), is_changed_(graph.size()) {
    for (NodeIndex node = 0; node < graph.size(); ++node) {
      budget.poll();
      if (!graph.is_pending(node)) {
        continue;
      }
      std::int64_t twice =
          std::int64_t{graph.degree(node)} * (std::int64_t{graph.degree(node)} - 1);
      for (const NodeIndex neighbour : graph.neighbours(node)) {
        graph.for_each_common_neighbour(node, neighbour, [&](NodeIndex) { --twice; });
      }
      add(node, twice / 2);
    }
  }

  void eliminate(NodeIndex node) {
    graph_.eliminate(node, [this](NodeIndex a, NodeIndex b) {
      std::int64_t common = 0;
      graph_.for_each_common_neighbour(a, b, [&](NodeIndex other) {
        add(other, -1);
        ++common;
      });
      add(a, graph_.degree(a) - common);
      add(b, graph_.degree(b) - common);
    });
    for (const NodeIndex neighbour : graph_.neighbours(node)) {
      add(neighbour, std::int64_t{graph_.degree(node)} - 1 - graph_.degree(neighbour));
    }
  }

  /// Calls `visit(node, count)` for each pending node whose count has changed since the last call.
  template <class Visit>
  void report(Visit visit) {
    for (const NodeIndex node : changed_) {
      is_changed_[node] = false;
      if (graph_.is_pending(node)) {
        visit(node, static_cast<double>(counts_[node]));
      }
    }
    changed_.clear();
  }

 private:
  void add(NodeIndex node, std::int64_t change) {
    counts_[node] += change;
    if (!is_changed_[node]) {
      is_changed_[node] = true;
      changed_.push_back(node);
    }
  }

  Elimination& graph_;
  std::vector<std::int64_t> counts_;
  std::vector<bool> is_changed_;
  std::vector<NodeIndex> changed_;
};

class Sweep {
 public:
  explicit Sweep(Elimination& graph)
      : graph_(graph),
        order_(graph.order()),
        arrival_(graph.size()),
        unreached_(graph.size()),
        searched_(graph.size()),
        is_done_(graph.size()),
        front_(graph.size()) {
    for (NodeIndex node = 0; node < graph.size(); ++node) {
      unreached_[node] = graph.degree(node);
      is_done_[node] = !graph.is_pending(node);
    }
  }

  std::vector<NodeIndex> run(Random& random, const Budget& budget) {
    const NodeIndex offset = random.below(graph_.size());
    // How much a node's wait on the front counts against the new nodes that it brings.
    patience_ = random.uniform() < 0.5 ? 1e-9 : 0.3 * random.uniform();
    for (NodeIndex i = 0; i < graph_.size(); ++i) {
      if (const NodeIndex node = (i + offset) % graph_.size(); !is_done_[node]) {
        reach(random.uniform() < 0.75 ? farthest_from(node) : node);
        while (const auto next = front_.take()) {
          budget.poll();
          pass(*next);
        }
      }
    }
    return std::move(order_);
  }

 private:
  NodeIndex farthest_from(NodeIndex start) {
    std::vector<NodeIndex> queue{start};
    searched_[start] = true;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const NodeIndex next : graph_.neighbours(queue[i])) {
        if (!searched_[next] && !is_done_[next]) {
          searched_[next] = true;
          queue.push_back(next);
        }
      }
    }
    return queue.back();
  }

  void rank(NodeIndex node) {
    if (arrival_[node] != 0 && !is_done_[node]) {
      front_.set(node, unreached_[node] + patience_ * arrival_[node]);
    }
  }

  void reach(NodeIndex node) {
    arrival_[node] = ++arrivals_;
    for (const NodeIndex neighbour : graph_.neighbours(node)) {
      --unreached_[neighbour];
      rank(neighbour);
    }
    rank(node);
  }

  void pass(NodeIndex node) {
    is_done_[node] = true;
    order_.push_back(node);
    for (const NodeIndex neighbour : graph_.neighbours(node)) {
      if (arrival_[neighbour] == 0) {
        reach(neighbour);
      }
    }
  }

  Elimination& graph_;
  std::vector<NodeIndex> order_;
  /// When each node joined the front, from 1.
  std::vector<std::uint32_t> arrival_;
  /// How many of each node's neighbours have not joined it yet.
  std::vector<std::uint32_t> unreached_;
  std::vector<bool> searched_;
  std::vector<bool> is_done_;
  Ranking front_;
  std::uint32_t arrivals_ = 0;
  double patience_ = 0;
};

}  // namespace

std::optional<std::vector<NodeIndex>> min_fill_order(Elimination graph, std::uint32_t max_degree,
                                                     Random& random, const Budget& budget) {
  Fill fill(graph, budget);
  Ranking ranking(graph.size());
  while (true) {
    budget.poll();
    fill.report([&](NodeIndex node, double count) { ranking.set(node, count + random.uniform()); });
    const auto node = ranking.take();
    if (!node) {
      return graph.order();
    }
    if (graph.degree(*node) > max_degree) {
      return std::nullopt;
    }
    fill.eliminate(*node);
  }
}

std::vector<NodeIndex> sweep_order(Elimination graph, Random& random, const Budget& budget) {
  return Sweep(graph).run(random, budget);
}

}  // namespace weft
