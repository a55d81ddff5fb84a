#include "stdlib/report/outline.hpp"

#include <fmt/core.h>

#include "stdlib/report/outline/teller.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

std::string size_text(const Findings& findings) {
  const Subject& subject = findings.subject;
  std::vector<std::string> counts{counted(subject.shape().nodes.size(), "site"),
                                  counted(subject.graph->ports.size(), "link")};
  if (!findings.risks.empty()) counts.push_back(counted(findings.risks.size(), "shared risk"));
  return some_of(counts, counts.size());
}

std::vector<Outline::Headline> headlines(const Findings& findings) {
  if (findings.are_apart) return {};
  const Weaknesses& weak = findings.weaknesses.value();
  std::vector<Outline::Headline> lines{
      {hedged(weak.unreliability, availability_text, "at least "), "availability"},
      {hedged(weak.unreliability, downtime_text), "of downtime a year"}};
  if (const auto& outages = weak.outages) {
    lines.push_back({outages->is_rough ? "roughly " + rounded(outages->per_year, 2)
                                       : amount_text(outages->per_year),
                     "outages a year"});
  }
  return lines;
}

}  // namespace

std::string Outline::Section::rest(std::size_t shown) const {
  const std::size_t count = more + rows.size() - std::min(shown, rows.size());
  if (count == 0) return is_open ? "perhaps more" : "";
  return fmt::format("{}{} more", is_open ? "at least " : "", grouped(count));
}

Outline outline(const Findings& findings) {
  const Teller teller(findings);
  const std::string& file = findings.subject.file;
  Outline result{.title = printable(findings.subject.title.value_or(
                     "Reliability of " + file.substr(file.rfind('/') + 1))),
                 .size = size_text(findings),
                 .headlines = headlines(findings),
                 .summary = summary(teller),
                 .assumptions = assumptions(teller),
                 .sections = sections(teller)};
  for (const Oddity& oddity : findings.oddities) result.notes.push_back(oddity.text);
  return result;
}

}  // namespace weft::report
