// The limit for the tree benchmark: the same answers from plain doubles, with no network stored.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace {

/// A probability, and the mean and variance of the number of inner components under it.
struct Case {
  double mass;
  double mean;
  double variance;
};

Case both(Case a, Case b, double more = 0) {
  return {a.mass * b.mass, a.mean + b.mean + more, a.variance + b.variance};
}

Case either(Case a, Case b) {
  const double share = a.mass + b.mass > 0 ? b.mass / (a.mass + b.mass) : 0;
  const double gap = b.mean - a.mean;
  return {a.mass + b.mass, a.mean + share * gap,
          (1 - share) * (a.variance + share * gap * gap) + share * b.variance};
}

struct Part {
  Case joined;
  Case apart;
  std::int64_t distance;
  std::int64_t cut;
  std::int64_t round;
  std::int64_t through;
  std::int64_t aside;
};

Part solve(std::int64_t low, std::int64_t high, bool in_series) {
  if (high - low == 1) {
    const double p = 0.4 + static_cast<double>(low * 7919 % 1000) / 2500;
    const std::int64_t length = 1 + low % 7;
    return {{p, 0, 0}, {1 - p, 0, 0}, length, 1 + low % 5, 2 * length, length, 0};
  }
  const Part a = solve(low, (low + high) / 2, !in_series);
  const Part b = solve((low + high) / 2, high, !in_series);
  const Case one_joined = either(both(a.joined, b.apart), both(a.apart, b.joined));
  const std::int64_t one_aside = std::min(a.round + b.aside, a.aside + b.round);
  if (in_series) {
    return {both(a.joined, b.joined),
            either(one_joined, both(a.apart, b.apart, 1)),
            a.distance + b.distance,
            std::min(a.cut, b.cut),
            a.round + b.round,
            a.through + b.through,
            one_aside};
  }
  return {either(one_joined, both(a.joined, b.joined)),
          both(a.apart, b.apart),
          std::min(a.distance, b.distance),
          a.cut + b.cut,
          std::min({a.round + b.round, a.through + b.through, one_aside}),
          std::min(a.through + std::min(b.round, b.aside), std::min(a.round, a.aside) + b.through),
          a.aside + b.aside};
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2 || std::atoll(argv[1]) < 1) return 2;
  const Part tree = solve(0, std::atoll(argv[1]), true);
  const Case count = either(both(tree.joined, {1, 1, 0}), both(tree.apart, {1, 2, 0}));
  std::printf(
      R"({"reliability": %.17g, "distance": %.0f, "cut_weight": %.0f, "tour_length": %.0f, "mean": %.17g, "variance": %.17g})",
      tree.joined.mass, static_cast<double>(tree.distance), static_cast<double>(tree.cut),
      static_cast<double>(tree.round), count.mean, count.variance);
}
