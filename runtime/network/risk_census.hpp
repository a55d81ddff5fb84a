#pragma once

#include <unordered_map>
#include <vector>

#include "runtime/network/terms.hpp"

namespace weft {

/// The risks on the arcs of a network, and how many arcs each has. A solver can settle a risk once
/// it has met that many. It takes time in proportion to the description.
class RiskCensus {
 public:
  using GroupIndex = std::uint32_t;

  /// Risks that are on the very same arcs, and so act as one.
  struct Group {
    std::vector<Risk> risks;
    /// The pairs of one of its risks and an arc, in the network spelled out with all its votes.
    Number stakes = 0;
  };

  /// Throws Error if one name has two chances.
  RiskCensus(const Term& network, const Budget& budget);

  [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
  [[nodiscard]] GroupIndex group_of(const Risk& risk) const {
    return group_by_risk_.at(risk.get());
  }
  /// Whether a port of several arcs replaces an arc that may be under a risk.
  [[nodiscard]] bool has_heirs() const { return has_heirs_; }
  [[nodiscard]] const Term& network() const { return *network_; }

 private:
  Network network_;
  std::vector<Group> groups_;
  std::unordered_map<const Arc*, GroupIndex> group_by_risk_;
  bool has_heirs_ = false;
};

}  // namespace weft
