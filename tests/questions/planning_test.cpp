#include <catch2/catch.hpp>

#include "property.hpp"
#include "runtime/network/operators.hpp"

namespace weft {
namespace {

/// Arcs and then nodes, as one list of things that fail, and the states in which terminals are
/// joined.
class Structure {
 public:
  Structure(const brute::Model& model, const std::vector<int>& terminals,
            const std::vector<Network>& nodes) {
    for (const brute::Arc& arc : model.arcs) chances_.push_back({arc.p, arc.q});
    for (int node = 0; !nodes.empty() && node < model.node_count(); ++node) {
      const Probability own = as<Arc>(*nodes[node % nodes.size()]).probability();
      chances_.push_back({own.p().to_double(), own.q().to_double()});
    }
    const brute::States states = brute::all_states(model);
    for (unsigned up = 0; up < 1U << (chances_.size() - model.arcs.size()); ++up) {
      const auto works = [&](int node) { return nodes.empty() || (up >> node & 1U) != 0; };
      unsigned usable = 0;
      for (int arc = 0; arc < model.arc_count(); ++arc) {
        usable |= works(model.arcs[arc].from) && works(model.arcs[arc].to) ? 1U << arc : 0;
      }
      const bool terminals_work = std::all_of(terminals.begin(), terminals.end(), works);
      for (unsigned arcs = 0; arcs < states.size(); ++arcs) {
        joins_.push_back(terminals_work && states[arcs & usable].joins(terminals) ? 1 : 0);
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return chances_.size(); }
  [[nodiscard]] double q(std::size_t part) const { return chances_[part].q; }

  [[nodiscard]] double chance(bool joined) const {
    return mass(size(), [&](std::size_t state) { return (joins_[state] != 0) == joined; });
  }

  /// The chance that this part decides the outcome. Nothing is subtracted.
  [[nodiscard]] double birnbaum(std::size_t part) const {
    return mass(part,
                [&](std::size_t state) { return joins_[state] > joins_[state ^ (1U << part)]; });
  }

 private:
  template <class Event>
  [[nodiscard]] double mass(std::size_t left_out, Event event) const {
    double sum = 0;
    for (std::size_t state = 0; state < joins_.size(); ++state) {
      if (!event(state)) continue;
      double product = 1;
      for (std::size_t part = 0; part < size(); ++part) {
        product *= part == left_out            ? 1
                   : (state >> part & 1U) != 0 ? chances_[part].p
                                               : chances_[part].q;
      }
      sum += product;
    }
    return sum;
  }

  std::vector<Chance<double>> chances_;
  std::vector<int> joins_;
};

struct Case {
  const Trial& trial;
  const Terminals& terminals;
  const std::vector<Network>& nodes;
  Structure structure;
};

/// Takes turns at nodes that never fail, that fail alike, and that differ.
void for_random_failures(const std::function<void(const Case&)>& check) {
  constexpr std::array qs{0.1, 0.3, 0.02, 1e-9, 0.0, 0.6, 0.25, 1.0};
  constexpr int most_parts = 12;
  Generator generator(1);
  for_random_networks([&](const Trial& trial) {
    const int node_count = trial.model.node_count();
    for (const Choice& choice : trial.choices) {
      const int count = std::array{0, 1, node_count}[generator.below(3)];
      if (trial.model.arc_count() + (count > 0 ? node_count : 0) > most_parts) continue;
      std::vector<Network> nodes;
      std::string text = choice.text + "; node q:";
      for (int i = 0; i < count; ++i) {
        const double q = qs[generator.below(qs.size())];
        nodes.push_back(make_arc(Probability::of_failing(q)));
        text += " " + Catch::Detail::stringify(q);
      }
      INFO(text);
      check({trial, choice.terminals, nodes, {trial.model, choice.nodes, nodes}});
    }
  });
}

TEST_CASE("a failed node takes its arcs with it, in every exact method") {
  for_random_failures([](const Case& c) {
    const auto [p, q] = reliability({c.trial.network, c.terminals, c.trial.budget, c.nodes});
    require_close(p, c.structure.chance(true));
    require_close(q, c.structure.chance(false));
    require_close(
        (1 - exact_reliability({c.trial.network, c.terminals, c.trial.budget, c.nodes})).real(),
        c.structure.chance(false));
    const std::vector ps(6, Probability::of_working(0.75));
    const Network uniform = substitute(c.trial.network, make_arc(ps.front()));
    require_close(sweep({c.trial.network, c.terminals, c.trial.budget, c.nodes}, ps).back().q,
                  reliability({uniform, c.terminals, c.trial.budget, c.nodes}).q.to_double());
  });
}

TEST_CASE("bounds hold the unreliability with failing nodes") {
  for_random_failures([](const Case& c) {
    const double exact = c.structure.chance(false);
    for (const double error : {0.5, 1e-9}) {
      const auto [low, high] =
          unreliability_bounds({c.trial.network, c.terminals, c.trial.budget, c.nodes}, error);
      // The brute force rounds too.
      REQUIRE(low.to_double() <= exact * (1 + 1e-12));
      REQUIRE(high.to_double() >= exact * (1 - 1e-12));
      REQUIRE((high - low).to_double() <= error * high.to_double());
    }
  });
}

TEST_CASE("importance is the chance of deciding the outcome, however small") {
  for_random_failures([](const Case& c) {
    const auto rows = importance({c.trial.network, c.terminals, c.trial.budget, c.nodes});
    REQUIRE(rows.size() == c.structure.size());
    REQUIRE(std::ranges::is_sorted(rows, std::greater<>(), &Importance::share));
    const double unreliability = c.structure.chance(false);
    for (const Importance& row : rows) {
      const std::size_t part =
          row.part.index +
          (row.part.kind == FailingPart::Kind::node ? c.trial.model.arcs.size() : 0);
      CAPTURE(part);
      const double birnbaum = c.structure.birnbaum(part);
      require_close(row.birnbaum, birnbaum);
      require_close(row.share,
                    unreliability == 0 ? 0 : c.structure.q(part) * birnbaum / unreliability);
    }
  });
}

TEST_CASE("estimates cover the unreliability of random networks") {
  int count = 0;
  int misses = 0;
  for_random_failures([&](const Case& c) {
    if (++count % 4 != 0) return;
    const double exact = c.structure.chance(false);
    const auto [value, low, high, samples] =
        estimate({c.trial.network, c.terminals, c.trial.budget, c.nodes}, 0.05, count);
    REQUIRE((high - low).to_double() <= 0.1000001 * value.to_double());
    REQUIRE(value.to_double() == Approx(exact).epsilon(0.15));
    misses += low > exact * (1 + 1e-12) || high < exact * (1 - 1e-12) ? 1 : 0;
  });
  REQUIRE(misses <= 2 + count / 4 / 20);
}

TEST_CASE("an estimate does not depend on the number of threads") {
  const Network network = parallel(series(make_arc(Probability::of_failing(0.1)), 3), 4);
  Budget one;
  Budget three;
  three.threads = 3;
  const Estimate a = estimate({network, Terminals::all(), one}, 0.05, 7);
  const Estimate b = estimate({network, Terminals::all(), three}, 0.05, 7);
  REQUIRE((a.unreliability == b.unreliability && a.high == b.high && a.samples == b.samples));
  REQUIRE(estimate({network, Terminals::all(), one}, 0.05, 8).unreliability != a.unreliability);
}

}  // namespace
}  // namespace weft
