#include "stdlib/files/arc_maker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_map>

#include "lang/spelling.hpp"
#include "runtime/network/lifetime.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

constexpr unsigned hash_bits = 12;

constexpr std::array<std::string_view, 7> arc_fields{"index", "from", "to",      "length",
                                                     "p",     "q",    "capacity"};

std::string set_aside(std::string_view name) {
  const bool clashes = std::find(arc_fields.begin(), arc_fields.end(), name) != arc_fields.end();
  return (clashes ? "file_" : "") + std::string(name);
}

std::optional<Number> if_number(const Attribute& attribute, bool is_share) {
  if (const auto* number = get_if<Number>(&attribute.value)) return *number;
  const auto* text = get_if<std::string>(&attribute.value);
  return text == nullptr ? std::nullopt : is_share ? read_share(*text) : read_amount(*text);
}

Error no_number(const Attribute& attribute) {
  const std::string text = to_text(attribute.value);
  return Error(
      fmt::format("{} must be a number, but it is {}", attribute.name,
                  holds_alternative<bool>(attribute.value) ? text : quote(text)),
      text.find(',') != std::string::npos ? "write it with a decimal point and no comma" : "");
}

Number number_in(const Attribute& attribute, bool is_share) {
  if (auto number = if_number(attribute, is_share)) return std::move(*number);
  throw no_number(attribute);
}

/// An arc that has no gaps yet, with this length and these.
Network revised(const Arc& arc, const Number& length, Ref<const Gaps> gaps) {
  const Lifetime* lifetime = lifetime_of(arc);
  const Ref<const Arc> copy =
      lifetime != nullptr ? new TimedArc(arc.probability(), *lifetime, length, arc.capacity())
                          : new Arc(arc.probability(), length, arc.capacity());
  if (!gaps) return copy;
  Traits traits;
  traits.gaps = std::move(gaps);
  return copy->with(std::move(traits));
}

/// A file may give both. The smaller has more of its digits.
Probability from_both(const Number& p, const Number& q) {
  const Probability working = Probability::of_working(p);
  const Probability failing = Probability::of_failing(q);
  if (abs(p + q - 1) > 1e-9) {
    throw Error(
        fmt::format("p is {} and q is {}, which do not add up to 1", to_string(p), to_string(q)),
        R"(say which to use, with p: "p" or q: "q")");
  }
  return p < q ? working : failing;
}

std::string list_attributes(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
    list += (i == 0 ? "" : ", ") + names[i];
  }
  if (names.empty()) return "its arcs have no attributes";
  return "its arcs have " + list + (names.size() > most ? ", ..." : "");
}

std::optional<Lifetime> read_lifetime(Attributes attributes) {
  const std::vector<const Attribute*> parts = lifetime_attributes(attributes);
  if (parts.empty()) return std::nullopt;
  for (const Attribute* part : parts) {
    if (std::ranges::count(attributes, part->name, &Attribute::name) > 1) {
      throw Error(fmt::format("this arc gives its {} twice", part->name));
    }
  }
  Number first = number_in(*parts[0], false);
  if (parts.size() == 1) return Lifetime::exponential(std::move(first));
  const auto law = parts[0]->name == "mttf" ? Lifetime::repairable : Lifetime::weibull;
  return law(std::move(first), number_in(*parts[1], false));
}

}  // namespace

const Attribute* find_attribute(Attributes attributes, std::string_view name) {
  const auto found = std::ranges::find(attributes, name, &Attribute::name);
  return found != attributes.end() ? &*found : nullptr;
}

std::vector<const Attribute*> lifetime_attributes(Attributes attributes) {
  if (const Attribute* mttf = find_attribute(attributes, "mttf")) {
    const Attribute* mttr = find_attribute(attributes, "mttr");
    return mttr != nullptr ? std::vector{mttf, mttr} : std::vector{mttf};
  }
  const auto is_number = [](const Attribute* attribute) {
    return attribute != nullptr && read_amount(to_text(attribute->value));
  };
  const Attribute* scale = find_attribute(attributes, "scale");
  const Attribute* shape = find_attribute(attributes, "shape");
  if (is_number(scale) && is_number(shape)) return {scale, shape};
  return {};
}

Error no_such_attribute(const std::string& name, const std::vector<std::string>& names) {
  const std::string suggestion = suggest_spelling(name, names);
  return Error(fmt::format("no arc has the attribute {}", quote(name)),
               suggestion.empty() ? list_attributes(names) : suggestion);
}

/// The attribute of just the name that was given, or else the first of that name in any case.
const Attribute* ArcMaker::Field::find(Attributes attributes) {
  if (!is_read) return nullptr;
  const std::string_view wanted = setting.attribute ? *setting.attribute : name;
  const bool by_case =
      setting.attribute && std::any_of(attributes.begin(), attributes.end(),
                                       [&](const Attribute& a) { return a.name == wanted; });
  const Attribute* found = nullptr;
  for (const Attribute& attribute : attributes) {
    if (by_case ? attribute.name != wanted : !equal_in_any_case(attribute.name, wanted)) continue;
    if (found == nullptr) found = &attribute;
    if (found != &attribute && number_in(*found, true) != number_in(attribute, true)) {
      throw Error(fmt::format("this arc gives its {} twice, as {} and as {}", name,
                              quote(found->name), quote(attribute.name)),
                  fmt::format("remove one, or name the right one with {}:", name));
    }
  }
  if (found != nullptr && spelling.empty()) spelling = found->name;
  return found;
}

std::optional<Number> ArcMaker::Field::share(Attributes attributes) {
  const Attribute* attribute = find(attributes);
  if (attribute == nullptr) return setting.number;
  const Number value = number_in(*attribute, true);
  const bool is_percent = setting.attribute && names_percent(attribute->name) &&
                          value.is_finite() && !trim(to_text(attribute->value)).ends_with('%');
  return is_percent ? Number(fraction(value, 100).real()) : value;
}

Number ArcMaker::Field::amount(Attributes attributes, Line line) {
  const Attribute* attribute = find(attributes);
  auto value = attribute != nullptr ? if_number(*attribute, false) : setting.number;
  if (attribute != nullptr && !value) {
    if (setting.attribute) throw no_number(*attribute);
    if (first_missing == 0) first_text = no_number(*attribute);
  }
  count(value.has_value(), line);
  return std::move(value).value_or(1);
}

void ArcMaker::Field::count(bool is_there, Line line) {
  is_missing.push_back(!is_there);
  if (!is_there && first_missing == 0) first_missing = line;
}

std::optional<Error> ArcMaker::Field::gap(const std::vector<std::string>& kept_names,
                                          Reading& reading) const {
  const auto& named = setting.attribute;
  if (first_missing == 0 || (spelling.empty() && !named)) return std::nullopt;
  reading.at_line(first_missing);
  if (first_text) return first_text;
  if (spelling.empty()) return no_such_attribute(*named, kept_names);
  const std::string remedy = fmt::format(
      R"(supply a default with replace(load(path, {0}: 1), a => arc({0}: get(a, "{1}", DEFAULT))))",
      name, set_aside(spelling));
  return Error(
      fmt::format("the attribute {} is missing on {} of {} arcs, and this is the first",
                  quote(spelling), std::ranges::count(is_missing, true), is_missing.size()),
      reading.is_of_file() ? remedy : "give each row a value");
}

ArcMaker::ArcMaker(const ArcSettings& settings)
    : p_{"p", settings.p, !settings.p.number && !settings.q.is_given()},
      q_{"q", settings.q, !settings.q.number && !settings.p.is_given()},
      length_{"length", settings.length, !settings.length.number},
      capacity_{"capacity", settings.capacity, !settings.capacity.number},
      recent_(1U << hash_bits) {}

Network ArcMaker::make(Attributes attributes, Line line) {
  Probability chance = probability(attributes);
  Number length = length_.amount(attributes, line);
  Number capacity = capacity_.amount(attributes, line);
  const bool is_named = p_.setting.is_given() || q_.setting.is_given();
  auto lifetime = chance.is_known() || is_named ? std::nullopt : read_lifetime(attributes);
  for (Field* field : {&p_, &q_}) field->count(chance.is_known() || lifetime, line);
  if (lifetime) return make_timed_arc(std::move(*lifetime), std::move(length), std::move(capacity));
  return shared_arc(std::move(chance), std::move(length), std::move(capacity));
}

Risk ArcMaker::make_risk(std::string name, Attributes attributes) {
  const Probability chance = probability(attributes);
  const auto lifetime = read_lifetime(attributes);
  if (lifetime && chance.is_known()) {
    throw Error(fmt::format("the risk {} has both a probability and a lifetime", quote(name)));
  }
  if (find_attribute(attributes, "mttr") != nullptr &&
      find_attribute(attributes, "mttf") == nullptr) {
    throw Error(fmt::format("the risk {} has an mttr here, but no mttf", quote(name)));
  }
  if (!lifetime && !chance.is_known()) return nullptr;
  const Network arc = lifetime ? make_timed_arc(*lifetime) : make_arc(chance, 1, 1);
  return weft::make_risk(as<Arc>(*arc), std::move(name));
}

Probability ArcMaker::probability(Attributes attributes) {
  auto p = p_.share(attributes);
  auto q = q_.share(attributes);
  if (p && q) return from_both(*p, *q);
  if (p) return Probability::of_working(std::move(*p));
  if (q) return Probability::of_failing(std::move(*q));
  return {};
}

Network ArcMaker::shared_arc(Probability probability, Number length, Number capacity) {
  auto hash = static_cast<std::uint64_t>(probability.given);
  for (const Number* value : {&probability.value, &length, &capacity}) {
    hash = (std::rotl(hash, 23) ^ std::bit_cast<std::uint64_t>(value->to_double())) *
           0x9E3779B97F4A7C15U;
  }
  Network& slot = recent_[hash >> (64 - hash_bits)];
  const auto is_same = [&](const Arc& arc) {
    const Probability old = arc.probability();
    return old.given == probability.given && old.value.is_copy_of(probability.value) &&
           arc.length().is_copy_of(length) && arc.capacity().is_copy_of(capacity);
  };
  if (!slot || !is_same(as<Arc>(*slot))) {
    slot = make_arc(std::move(probability), std::move(length), std::move(capacity));
  }
  return slot;
}

std::optional<std::string> ArcMaker::kept_name(std::string_view name) const {
  for (const Field* field : {&p_, &q_, &length_, &capacity_}) {
    if (name != field->name || name != field->spelling) continue;
    return field->is_missing.back() ? std::optional<std::string>(name) : std::nullopt;
  }
  return set_aside(name);
}

Network ArcMaker::with_length(const Network& arc, const Number& length) {
  length_.first_missing = 0;
  return revised(as<Arc>(*arc), length, nullptr);
}

void ArcMaker::settle_gaps(std::vector<Network>& arcs, const std::vector<std::string>& kept_names,
                           bool may_lack_probabilities, Reading& reading) const {
  const auto gap_of = [&](const Field& field, bool can_wait) -> std::optional<Error> {
    const auto gap = field.gap(kept_names, reading);
    if (!gap) return std::nullopt;
    if (!can_wait || field.setting.attribute) throw Error(*gap);
    return Error(reading.placed(gap->what()), gap->hint());
  };
  for (const Field* field : {&p_, &q_}) gap_of(*field, may_lack_probabilities);
  const auto length = gap_of(length_, true);
  const auto capacity = gap_of(capacity_, true);
  if (!length && !capacity) return;
  for (const auto& [lacks_length, lacks_capacity] :
       {std::pair(true, false), {false, true}, {true, true}}) {
    const Ref<Gaps> gaps(new Gaps);
    if (lacks_length) gaps->length = length;
    if (lacks_capacity) gaps->capacity = capacity;
    // The old arc stays, so that no new one takes its address.
    std::unordered_map<const Term*, std::pair<Network, Network>> copies;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      reading.poll();
      if ((length && length_.is_missing[i]) != lacks_length ||
          (capacity && capacity_.is_missing[i]) != lacks_capacity) {
        continue;
      }
      const Arc& arc = as<Arc>(*arcs[i]);
      auto& [old, copy] = copies[&arc];
      if (!old) std::tie(old, copy) = std::pair(arcs[i], revised(arc, arc.length(), gaps));
      arcs[i] = copy;
    }
  }
}

}  // namespace weft::formats
