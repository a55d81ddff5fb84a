#include "stdlib/report/rough.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "runtime/network/lifetime.hpp"
#include "runtime/support/sort.hpp"

namespace weft::report {
namespace {

/// (e^x - 1) / x.
double growth_of(Real x) { return x < 1e-9 ? 1 : std::expm1(x.to_double()) / x.to_double(); }

}  // namespace

Rough::Rough(std::span<const LikelyCut> cuts, const Figure& unreliability) : cuts_(cuts) {
  for (const LikelyCut& cut : cuts) sum_ += cut.probability;
  const Real down = unreliability.is_loose ? std::clamp(sum_, unreliability.low, unreliability.high)
                                           : unreliability.value;
  load_ = down < 1e-9 ? down : Real(-std::log1p(-std::min(down.to_double(), 1 - 1e-16)));
}

Real Rough::share_saved(Real mended) const {
  if (mended.is_zero()) return 0;
  const Real part = mended / std::max(sum_, load_);
  return part * growth_of(part * load_) / growth_of(load_);
}

std::vector<Importance> Rough::importance() const {
  std::vector<Importance> rows;
  std::map<std::tuple<FailingPart::Kind, std::uint32_t, const Arc*>, std::size_t> places;
  for (const LikelyCut& cut : cuts_) {
    for (const FailingPart& part : cut.parts) {
      const auto [place, is_new] =
          places.try_emplace({part.kind, part.index, part.chance.get()}, rows.size());
      if (is_new) rows.push_back({part, 0, 0});
      rows[place->second].share += cut.probability;
    }
  }
  for (Importance& row : rows) row.share = share_saved(row.share);
  sort_stably(rows, std::greater(), &Importance::share);
  return rows;
}

Real Rough::duration() const {
  Real repairs;
  for (const LikelyCut& cut : cuts_) {
    for (const FailingPart& part : cut.parts) {
      if (const Lifetime* life = lifetime_of(*part.chance)) {
        repairs += cut.probability / life->mttr.real();
      }
    }
  }
  // Where cuts overlap in time, an outage outlasts each of them.
  return sum_ / repairs * growth_of(load_);
}

}  // namespace weft::report
