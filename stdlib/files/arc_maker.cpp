#include "stdlib/files/arc_maker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

#include "lang/spelling.hpp"
#include "runtime/network/lifetime.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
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

Number number_in(const Attribute& attribute, bool is_share) {
  if (const auto* number = get_if<Number>(&attribute.value)) return *number;
  const auto* text = get_if<std::string>(&attribute.value);
  if (text == nullptr) {
    throw Error(fmt::format("{} must be a number, but it is {}", attribute.name,
                            get<bool>(attribute.value)));
  }
  if (auto number = is_share ? read_share(*text) : read_amount(*text)) return std::move(*number);
  throw Error(
      fmt::format("{} must be a number, but it is {}", attribute.name, quote(*text)),
      text->find(',') != std::string::npos ? "write it with a decimal point and no comma" : "");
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

/// The attribute of just the name that was given, or else the first of that name in any case.
const Attribute* ArcMaker::Field::find(Attributes attributes) const {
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
  return found;
}

std::optional<Number> ArcMaker::Field::read(Attributes attributes, bool is_share) {
  if (!is_read) return setting.number;
  const Attribute* attribute = find(attributes);
  if (attribute == nullptr) return std::nullopt;
  if (spelling.empty()) spelling = attribute->name;
  return number_in(*attribute, is_share);
}

void ArcMaker::Field::count_missing(Line line) {
  if (missing++ == 0) first_missing = line;
}

ArcMaker::ArcMaker(const ArcSettings& settings)
    : p_{"p", settings.p, !settings.p.number && !settings.q.is_given()},
      q_{"q", settings.q, !settings.q.number && !settings.p.is_given()},
      length_{"length", settings.length, !settings.length.number},
      capacity_{"capacity", settings.capacity, !settings.capacity.number},
      recent_(1U << hash_bits) {}

Network ArcMaker::make(Attributes attributes, Line line) {
  ++count_;
  const auto amount = [&](Field& field) {
    auto value = field.read(attributes, false);
    if (!value) field.count_missing(line);
    return std::move(value).value_or(1);
  };
  Probability chance = probability(attributes);
  Number length = amount(length_);
  Number capacity = amount(capacity_);
  if (!chance.is_known()) {
    const bool is_named = p_.setting.is_given() || q_.setting.is_given();
    if (auto lifetime = is_named ? std::nullopt : read_lifetime(attributes)) {
      return make_timed_arc(std::move(*lifetime), std::move(length), std::move(capacity));
    }
    p_.count_missing(line);
    q_.count_missing(line);
  }
  return shared_arc(std::move(chance), std::move(length), std::move(capacity));
}

Probability ArcMaker::probability(Attributes attributes) {
  auto p = p_.read(attributes, true);
  auto q = q_.read(attributes, true);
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
    return old.given == probability.given && old.value.storage() == probability.value.storage() &&
           arc.length().storage() == length.storage() &&
           arc.capacity().storage() == capacity.storage();
  };
  if (!slot || !is_same(as<Arc>(*slot))) {
    slot = make_arc(std::move(probability), std::move(length), std::move(capacity));
  }
  return slot;
}

std::string ArcMaker::kept_name(std::string_view name) const {
  for (const Field* field : {&p_, &q_, &length_, &capacity_}) {
    if (name == field->name && name == field->spelling) return "";
  }
  return set_aside(name);
}

std::optional<ArcMaker::Gap> ArcMaker::gap(const std::vector<std::string>& kept_names) const {
  for (const Field* field : {&p_, &q_, &length_, &capacity_}) {
    const auto& named = field->setting.attribute;
    if (field->missing == 0 || (field->spelling.empty() && !named)) continue;
    if (field->spelling.empty()) {
      const std::string spelling = suggest_spelling(*named, kept_names);
      return Gap{field->first_missing,
                 Error(fmt::format("no arc has the attribute {}", quote(*named)),
                       spelling.empty() ? list_attributes(kept_names) : spelling)};
    }
    return Gap{
        field->first_missing,
        Error(fmt::format("the attribute {} is missing on {} of {} arcs, and this is the first",
                          quote(field->spelling), field->missing, count_),
              fmt::format("supply a default with replace(load(path, {0}: 1), "
                          "a => arc({0}: get(a, \"{1}\", DEFAULT)))",
                          field->name, set_aside(field->spelling)))};
  }
  return std::nullopt;
}

}  // namespace weft::formats
