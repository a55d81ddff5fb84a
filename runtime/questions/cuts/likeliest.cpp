#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "runtime/questions/cuts.hpp"
#include "runtime/questions/cuts/relaxation.hpp"
#include "runtime/questions/service/cuts.hpp"

namespace weft {
namespace {

/// The price of a part, where cuts are measured by their size. It leaves room for shares.
constexpr Price price_of_one = Price{1} << 32U;

/// -log2(q) by squaring, since the last digit of std::log2 differs between machines.
double bits_of(Real q) {
  auto [fraction, exponent] = q.parts();
  double bits = 1 - static_cast<double>(exponent);
  fraction *= 2;
  for (int place = 1; place <= 52; ++place) {
    fraction *= fraction;
    if (fraction < 2) continue;
    fraction /= 2;
    bits -= std::ldexp(1, -place);
  }
  return bits;
}

/// In proportion to -log q, and never free: not even a part that is always down belongs in every
/// cut.
std::vector<Price> prices_by_chance(std::span<const Real> chances) {
  std::vector<double> bits;
  double total = 1;
  for (const Real q : chances) total += bits.emplace_back(q.is_zero() ? 0 : bits_of(q));
  const int scale = std::ilogb(priceless / total) - 2;
  std::vector<Price> prices;
  for (std::size_t i = 0; i < chances.size(); ++i) {
    prices.push_back(chances[i].is_zero() ? priceless
                                          : 1 + std::llround(std::ldexp(bits[i], scale)));
  }
  return prices;
}

bool holds(const PartList& parts, PartIndex part) {
  return std::ranges::find(parts, part) != parts.end();
}

/// Lawler's method: take the family with the lowest bound, find a cut by its flow, and split what
/// is left of the family. A cut is given out once no family can hold a cheaper one.
class CutSearch {
 public:
  CutSearch(const Wiring& wiring, std::vector<Price> prices, std::size_t most_parts,
            const Budget& budget)
      : wiring_(wiring),
        budget_(budget),
        most_parts_(most_parts),
        by_chance_(wiring, prices, budget) {
    const std::vector<Price> bounds = by_chance_.bounds_by_terminal();
    std::vector<Price> sizes(bounds.size());
    if (most_parts < prices.size()) {
      for (Price& price : prices) price = price < priceless ? price_of_one : priceless;
      sizes = by_size_.emplace(wiring, std::move(prices), budget).bounds_by_terminal();
    }
    for (std::size_t terminal = 0; terminal < bounds.size(); ++terminal) {
      if (bounds[terminal] < priceless && is_small(sizes[terminal])) {
        add(bounds[terminal], {terminal});
      }
    }
  }

  std::vector<PartList> first(std::size_t count) {
    std::vector<PartList> cuts;
    // What is apart already has no other minimal cut.
    while (cuts.size() < count && (cuts.empty() || !cuts.back().empty())) {
      std::optional<PartList> cut = next();
      if (!cut) break;
      cuts.push_back(std::move(*cut));
    }
    return cuts;
  }

 private:
  struct Open {
    CutFamily family;
    /// What its flow found. Until then it has its parent's bound.
    std::optional<PartList> candidate{};
  };

  std::optional<PartList> next() {
    while (!open_.empty() && (ready_.empty() || open_.begin()->first < ready_.begin()->first)) {
      auto entry = open_.extract(open_.begin());
      auto& [family, candidate] = entry.mapped();
      if (!candidate) {
        if (by_size_ && !is_small(by_size_->bound(family).price)) continue;
        auto [price, parts] = by_chance_.bound(family);
        candidate = std::move(parts);
        if (price > entry.key()) {
          entry.key() = price;
          if (price < priceless) open_.insert(std::move(entry));
          continue;
        }
      }
      split(entry.key(), std::move(family), *candidate);
    }
    if (ready_.empty()) return std::nullopt;
    return std::move(ready_.extract(ready_.begin()).mapped());
  }

  [[nodiscard]] bool is_small(Price size) const {
    return static_cast<std::size_t>(size / price_of_one) <= most_parts_;
  }

  void add(Price bound, CutFamily family) { open_.emplace(bound, Open{std::move(family)}); }

  /// Drops each part of a cut in turn, if the rest are still one.
  [[nodiscard]] PartList pared(PartList parts) const {
    for (std::size_t i = parts.size(); i-- > 0;) {
      budget_.poll();
      std::swap(parts[i], parts.back());
      if (Wiring::Damage(wiring_, std::span(parts).first(parts.size() - 1)).is_cut()) {
        parts.pop_back();
      }
    }
    return parts;
  }

  void split(Price bound, CutFamily family, const PartList& candidate) {
    PartList cut = family.down;
    cut.insert(cut.end(), candidate.begin(), candidate.end());
    cut = pared(std::move(cut));
    std::ranges::sort(cut);
    if (cut.size() <= most_parts_ && seen_.insert(cut).second) {
      ready_.emplace(by_chance_.price(cut), cut);
    }

    PartList fresh = cut;
    std::erase_if(fresh, [&](PartIndex part) { return holds(family.down, part); });
    if (fresh.empty()) return;
    if (cut.size() == 1) {
      by_chance_.spare(cut[0]);
      if (by_size_) by_size_->spare(cut[0]);
      return add(bound, std::move(family));
    }
    // A cut without all that is down lies elsewhere, and so would the next: lead the flow back.
    for (const PartIndex part : family.down) {
      if (!holds(cut, part) && !has_crossing(family, part)) {
        return split_by_ways(bound, std::move(family), part);
      }
    }
    split_by_parts(bound, std::move(family), fresh);
  }

  /// By the first of some parts that a cut lacks.
  void split_by_parts(Price bound, CutFamily family, const PartList& parts) {
    for (const PartIndex part : parts) {
      if (family.down.size() > most_parts_) break;
      family.spared.push_back(part);
      add(bound, family);
      family.spared.pop_back();
      family.down.push_back(part);
    }
  }

  /// By the first of a part's ways that leads into the far side. In a minimal cut, one must.
  void split_by_ways(Price bound, CutFamily family, PartIndex part) {
    for (const Wiring::WayIndex way : ways_of(part)) {
      CutFamily child = family;
      child.crossing.push_back(way);
      // A part with only this gate would be no loss if nothing reached it.
      if (wiring_.gates_of_part[part].size() == 1) child.fed.push_back(wiring_.tail(way));
      add(bound, std::move(child));
      family.not_crossing.push_back(way);
    }
  }

  /// Those outside all votes that it helps to close.
  [[nodiscard]] std::vector<Wiring::WayIndex> ways_of(PartIndex part) const {
    std::vector<Wiring::WayIndex> ways;
    for (const Wiring::GateIndex gate : wiring_.gates_of_part[part]) {
      const auto& more = wiring_.gates[wiring_.gates[gate].outermost].ways;
      if (ways.empty() || ways.back() != more.back()) {
        ways.insert(ways.end(), more.begin(), more.end());
      }
    }
    return ways;
  }

  [[nodiscard]] bool has_crossing(const CutFamily& family, PartIndex part) const {
    return std::ranges::find_first_of(family.crossing, ways_of(part)) != family.crossing.end();
  }

  const Wiring& wiring_;
  const Budget& budget_;
  std::size_t most_parts_;
  Relaxation by_chance_;
  std::optional<Relaxation> by_size_;
  std::multimap<Price, Open> open_;
  std::multimap<Price, PartList> ready_;
  std::set<PartList> seen_;
};

/// In an order of its own, so that cuts of like parts tie to the last digit.
Real product_of(const PartList& parts, std::span<const Real> chances) {
  std::vector<Real> factors;
  for (const PartIndex part : parts) factors.push_back(chances[part]);
  std::sort(factors.begin(), factors.end());
  Real product = 1;
  for (const Real factor : factors) product *= factor;
  return product;
}

}  // namespace

std::vector<LikelyCut> likeliest_cuts(const Question& question, std::size_t count,
                                      std::size_t most_parts) {
  const Activity activity(question.budget, "finding cuts");
  const Question asked = question.about(expand(question.network, question.budget));
  const FailingParts parts(asked);
  std::vector<Real> chances;
  for (const FailingPart& part : parts.all()) {
    chances.push_back(part.chance->probability().q().real());
  }

  std::optional<Wiring> wiring;
  if (!asked.service) wiring.emplace(asked, parts);
  const std::vector<Price> prices = prices_by_chance(chances);
  std::vector<std::pair<Real, PartList>> found;
  for (const PartList& cut :
       wiring ? CutSearch(*wiring, prices, most_parts, question.budget).first(count)
              : service_cuts(parts, prices, count, most_parts)) {
    found.emplace_back(product_of(cut, chances), cut);
  }
  std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first > b.first;
    return a.second.size() != b.second.size() ? a.second.size() < b.second.size() : a < b;
  });

  std::vector<LikelyCut> cuts;
  for (const auto& [probability, down] : found) {
    question.budget.poll();
    cuts.push_back(
        {probability, {}, wiring ? Wiring::Damage(*wiring, down).lost() : asked.terminals.nodes});
    for (const PartIndex part : down) cuts.back().parts.push_back(parts.all()[part]);
  }
  return cuts;
}

}  // namespace weft
