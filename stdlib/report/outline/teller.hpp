#pragma once

#include "stdlib/report/names.hpp"
#include "stdlib/report/outline.hpp"

namespace weft::report {

/// The means over the sites that are reached, weighed by their demands.
struct DemandMeans {
  Real total;
  Figure down;
  /// For each year. Nothing unless that of each site is known.
  std::optional<Real> outages;
};

/// The phrases that the parts of an outline share.
struct Teller {
  explicit Teller(const Findings& told)
      : findings(told), subject(told.subject), names(*told.subject.graph) {}

  /// What sites are cut off from: "Madrid", or "every source".
  [[nodiscard]] std::string origin() const;
  /// Of a subject with a service: "Lisbon can send 30 to Palma".
  [[nodiscard]] std::string service() const;
  /// Its name, which says so if it is a site.
  [[nodiscard]] std::string part(const FailingPart& part) const;
  /// "A – B and B – C together", or "Any one of A – B, B – C and 6 more".
  [[nodiscard]] std::string failure(const Failure& failure) const;
  /// "cuts off Vigo and Porto"; empty between two sites.
  [[nodiscard]] std::string harm(const Failure& failure) const;
  /// "at least " for a spur that may have more parts; else empty.
  [[nodiscard]] const char* hedge(const Failure& failure) const;
  [[nodiscard]] std::string link(const Proposal& link) const;
  /// The downtime that it saves.
  [[nodiscard]] Figure saving(const Proposal& link) const;

  /// By the least downtime that each is known to have, the most first.
  [[nodiscard]] std::vector<NodeIndex> worst_sites() const;
  /// Nothing unless a site that is reached has a demand.
  [[nodiscard]] std::optional<DemandMeans> demand_means() const;

  const Findings& findings;
  const Subject& subject;
  Names names;
};

// Each is in a file of its own.
std::vector<std::string> summary(const Teller& teller);
std::vector<Outline::Section> sections(const Teller& teller);
std::vector<std::string> assumptions(const Teller& teller);

}  // namespace weft::report
