#include "runtime/eval/compare.hpp"

#include <fmt/core.h>

#include <array>
#include <functional>

#include "runtime/eval/print.hpp"
#include "runtime/eval/sequence.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using Ordering = std::strong_ordering;
using Type = Value::Type;

/// Two lists or two records, whose items from `next` are still to be compared.
struct Pending {
  const Value* a;
  const Value* b;
  std::size_t next = 0;
};

/// Walks two values side by side up to their first difference, without recursion.
class Comparison {
 public:
  explicit Comparison(bool needs_order) : needs_order_(needs_order) {}

  Ordering run(const Value& a, const Value& b, const Budget& budget) {
    budget.poll();
    Ordering order = enter(a, b);
    while (std::is_eq(order) && !pending_.empty()) {
      budget.poll();
      order = pending_.back().a->if_list() != nullptr ? next_item() : next_field();
    }
    return order;
  }

 private:
  /// Stands for any difference where only equality is asked.
  static constexpr Ordering unequal = Ordering::less;

  Ordering enter(const Value& a, const Value& b) {
    const Type type = a.type();
    const bool has_order = type == Type::number || type == Type::string || type == Type::list;
    if (needs_order_ && (type != b.type() || !has_order)) {
      throw Error(fmt::format("there is no order between {} and {}", describe(a), describe(b)));
    }
    if (type != b.type()) return unequal;
    const bool is_sequence = type == Type::string || type == Type::list;
    if (!needs_order_ && is_sequence && sequence::size(a) != sequence::size(b)) return unequal;
    switch (type) {
      case Type::none: return Ordering::equal;
      case Type::boolean: return *a.if_boolean() <=> *b.if_boolean();
      case Type::number: return a.number() <=> b.number();
      case Type::string: return *a.if_string() <=> *b.if_string();
      case Type::function: throw Error("functions cannot be compared");
      case Type::network:
        throw Error("networks cannot be compared", "compare their arcs(g), or their answers");
      default: pending_.push_back({&a, &b}); return Ordering::equal;
    }
  }

  Ordering next_item() {
    const std::vector<Value>& a = *pending_.back().a->if_list();
    const std::vector<Value>& b = *pending_.back().b->if_list();
    const std::size_t i = pending_.back().next++;
    if (i < a.size() && i < b.size()) return enter(a[i], b[i]);
    pending_.pop_back();
    return a.size() <=> b.size();
  }

  Ordering next_field() {
    const Record& a = *pending_.back().a->if_record();
    const Record& b = *pending_.back().b->if_record();
    const std::size_t i = pending_.back().next++;
    if (i == a.items.size()) {
      pending_.pop_back();
      return a.items.size() <=> b.items.size();
    }
    const Value* other = b.find((*a.names)[i]);
    return other == nullptr ? unequal : enter(a.items[i], *other);
  }

  bool needs_order_;
  std::vector<Pending> pending_;
};

std::size_t mixed(std::size_t seed, std::size_t more) {
  const std::array words{seed, more};
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(&words), sizeof words});
}

/// Of a value by itself, without any items.
std::size_t shallow_hash(const Value& value) {
  if (const std::string* text = value.if_string()) return std::hash<std::string>()(*text);
  if (const bool* truth = value.if_boolean()) return std::hash<bool>()(*truth);
  if (!value.is_number()) return static_cast<std::size_t>(value.type());
  const Real nearest = value.number().real();
  if (Number(nearest) != value.number()) return std::hash<std::string>()(to_string(value.number()));
  if (nearest.fits_double()) return std::hash<double>()(nearest.to_double());
  const auto [fraction, exponent] = nearest.parts();
  return mixed(std::hash<double>()(fraction), static_cast<std::size_t>(exponent));
}

}  // namespace

// A sum over the parts, each mixed with the path to it, needs no order of fields and no recursion.
std::size_t hash_of(const Value& value, const Budget& budget) {
  std::size_t total = 0;
  for (std::vector<std::pair<const Value*, std::size_t>> parts{{&value, 0}}; !parts.empty();) {
    budget.poll();
    const auto [part, path] = parts.back();
    parts.pop_back();
    total += mixed(path, shallow_hash(*part));
    if (const Record* record = part->if_record()) {
      for (std::size_t i = 0; const std::string& name : *record->names) {
        parts.emplace_back(&record->items[i++], mixed(path, std::hash<std::string>()(name)));
      }
    } else if (const std::vector<Value>* items = part->if_list()) {
      for (std::size_t i = 0; const Value& item : *items) {
        parts.emplace_back(&item, mixed(path, i++));
      }
    }
  }
  return total;
}

bool equal(const Value& a, const Value& b, const Budget& budget) {
  return std::is_eq(Comparison(false).run(a, b, budget));
}

std::strong_ordering compare(const Value& a, const Value& b, const Budget& budget) {
  return Comparison(true).run(a, b, budget);
}

}  // namespace weft
