#include "runtime/network/risk_census.hpp"

#include <map>

#include "runtime/network/operands.hpp"
#include "runtime/network/traits.hpp"

namespace weft {
namespace {

/// The operands of a term, or the members of a vote.
std::vector<const Term*> inner_terms(const Term& term) {
  if (term.kind != Term::Kind::arc) return operands(term);
  std::vector<const Term*> members;
  if (const auto& vote = as<Arc>(term).traits().vote) {
    for (const Network& member : vote->members) members.push_back(member.get());
  }
  return members;
}

/// The terms that hold risks, and how much each counts.
class Holders {
 public:
  struct Holder {
    /// Its own arcs, and how many arcs of the whole network each of them becomes.
    Number arcs = 0;
    Number copies = 0;
    bool is_listed = false;
  };

  Holders(const Term& top, const Budget& budget) : budget_(budget) {
    list(top);
    holders_[&top].copies = 1;
    for (std::size_t i = order_.size(); i-- > 0;) pass_on_copies(*order_[i]);
  }

  /// Each after those inside it.
  [[nodiscard]] const std::vector<const Term*>& order() const { return order_; }
  [[nodiscard]] const Number& copies(const Term& term) const { return holders_.at(&term).copies; }

 private:
  void list(const Term& top) {
    std::vector<std::pair<const Term*, bool>> pending{{&top, false}};
    while (!pending.empty()) {
      budget_.poll();
      const auto [term, is_done] = pending.back();
      pending.pop_back();
      if (is_done) {
        holders_[term].arcs = count_arcs(*term);
        order_.push_back(term);
      } else if (term->has(Feature::risks) && !std::exchange(holders_[term].is_listed, true)) {
        pending.emplace_back(term, true);
        const std::vector<const Term*> inner = inner_terms(*term);
        for (std::size_t i = inner.size(); i-- > 0;) pending.emplace_back(inner[i], false);
      }
    }
  }

  Number arcs(const Term& term) const {
    return term.has(Feature::risks) ? holders_.at(&term).arcs : arc_count(&term, budget_);
  }

  Number count_arcs(const Term& term) const {
    if (size_of(term).arcs < Size::countless) return static_cast<std::int64_t>(size_of(term).arcs);
    const std::vector<const Term*> parts = operands(term);
    if (term.kind == Term::Kind::substitution) return arcs(*parts[0]) * arcs(*parts[1]);
    Number sum = 0;
    for (const Term* part : parts) sum = sum + arcs(*part);
    return sum;
  }

  void pass_on_copies(const Term& term) {
    budget_.poll();
    const Number own = copies(term);
    const std::vector<const Term*> inner = inner_terms(term);
    for (std::size_t i = 0; i < inner.size(); ++i) {
      if (!inner[i]->has(Feature::risks)) continue;
      Number& theirs = holders_.at(inner[i]).copies;
      theirs = theirs + (term.kind == Term::Kind::substitution ? own * arcs(*inner[1 - i]) : own);
    }
  }

  const Budget& budget_;
  std::unordered_map<const Term*, Holder> holders_;
  std::vector<const Term*> order_;
};

}  // namespace

RiskCensus::RiskCensus(const Term& network, const Budget& budget) : network_(&network) {
  struct Event {
    std::vector<Risk> risks;
    std::vector<const Term*> holders{};
    Number stakes = 0;
  };
  std::vector<Event> events;
  std::unordered_map<std::string_view, std::size_t> by_name;
  const Holders holders(network, budget);
  const auto count = [&](const Risk& risk, const Term* holder, const Number& stakes) {
    const auto [place, is_new] = by_name.try_emplace(name_of(risk), events.size());
    Event& event = is_new ? events.emplace_back(Event{{risk}}) : events[place->second];
    if (group_by_risk_.try_emplace(risk.get()).second && !is_new) {
      require_one_chance(*event.risks.front(), *risk);
      event.risks.push_back(risk);
    }
    if (event.holders.empty() || event.holders.back() != holder) event.holders.push_back(holder);
    event.stakes = event.stakes + stakes;
  };
  for (const Term* term : holders.order()) {
    if (term->kind == Term::Kind::arc) {
      for (const Risk& risk : as<Arc>(*term).traits().risks) {
        count(risk, term, holders.copies(*term));
      }
    } else if (term->kind == Term::Kind::marked) {
      const auto& marked = as<Marked>(*term);
      count(marked.risk, term, holders.copies(*term) * std::ssize(marked.arcs));
    } else if (term->kind == Term::Kind::substitution) {
      has_heirs_ = has_heirs_ || as<Substitution>(*term).first->has(Feature::risks);
    }
  }

  std::map<std::vector<const Term*>, GroupIndex> by_holders;
  for (Event& event : events) {
    const auto [place, is_new] = by_holders.try_emplace(std::move(event.holders), groups_.size());
    Group& group = is_new ? groups_.emplace_back() : groups_[place->second];
    group.risks.push_back(event.risks.front());
    group.stakes = group.stakes + event.stakes;
    for (const Risk& risk : event.risks) group_by_risk_[risk.get()] = place->second;
  }
}

}  // namespace weft
