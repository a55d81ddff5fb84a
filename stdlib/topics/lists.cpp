#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "runtime/eval/compare.hpp"
#include "runtime/eval/sequence.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/support/sort.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Number any_integer(Argument x) {
  return x.value().is_number() && x.number().is_integer() ? x.number() : x.integer();
}

Number finite_number(Argument x) {
  if (!x.number().is_finite()) x.refuse("a finite number");
  return x.number();
}

/// A real stands for its shortest decimal, so that no error builds up along a range.
Number exactly(const Number& x) { return x.is_integer() ? x : fraction(x, 1); }

/// How many steps start before `end`. One that only rounding keeps from it, as with a stride of
/// 1 / 3, does not count.
Number count_steps(const Number& first, const Number& end, const Number& stride) {
  Number span = exactly(end) - exactly(first);
  if (std::max({first.kind(), end.kind(), stride.kind()}) == Number::Kind::real) {
    const Number rounding = std::min(std::max(abs(first), abs(end)) * 1e-15, abs(stride) * 1e-6);
    span = span - exactly(stride > 0 ? rounding : -rounding);
  }
  return std::max<Number>(-floor_divide(-span, exactly(stride)), 0);
}

Value range(const Call& call, Argument start, Argument stop, Argument step) {
  const Number first = stop.given() ? finite_number(start) : 0;
  const Number end = stop.given() ? finite_number(stop) : any_integer(start);
  if (finite_number(step) == 0) step.fail("step must not be 0");
  const Number count = count_steps(first, end, step.number());
  require_list(count.to_double(), call.budget());

  const bool is_real = std::max(first.kind(), step.number().kind()) == Number::Kind::real;
  const Number stride = exactly(step.number());
  Number next = exactly(first);
  std::vector<Value> items(static_cast<std::size_t>(count.to_double()));
  for (Value& item : items) {
    call.budget().poll();
    item = is_real ? Value(next.real()) : Value(next);
    next = next + stride;
  }
  return items;
}

bool is_sequence(Argument x) {
  return x.value().type() == Value::Type::list || x.value().type() == Value::Type::string;
}

const Value& read_sequence(Argument xs) {
  if (!is_sequence(xs)) xs.refuse("a list or a string");
  return xs.value();
}

Value length(Argument x) {
  if (const auto* record = x.value().if_record()) return record->items.size();
  if (!is_sequence(x)) x.refuse("a list, a string or a record");
  return sequence::length(x.value());
}

/// A place in a sequence. Any past its end is the end.
std::size_t read_place(Argument place, std::size_t end) {
  if (place.number() < 0) place.refuse("at least 0", "to count from the end, write len(xs) - n");
  if (!place.number().is_finite() || any_integer(place) >= static_cast<std::int64_t>(end)) {
    return end;
  }
  return static_cast<std::size_t>(place.integer());
}

Value slice(Argument xs, Argument from, Argument to) {
  const std::size_t end = sequence::length(read_sequence(xs));
  const std::size_t first = read_place(from, end);
  return sequence::slice(xs.value(), first,
                         to.given() ? std::max(first, read_place(to, end)) : end);
}

Value contains(const Call& call, Argument xs, Argument x) {
  if (const std::string* text = read_sequence(xs).if_string()) {
    return text->find(x.string()) != std::string::npos;
  }
  return std::ranges::any_of(
      xs.list(), [&](const Value& item) { return equal(item, x.value(), call.budget()); });
}

Value reverse(Argument xs) {
  const std::string* text = read_sequence(xs).if_string();
  if (text == nullptr) return std::vector(xs.list().rbegin(), xs.list().rend());
  std::string reversed = *text;
  for (std::string_view rest = *text; !rest.empty();) {
    const std::string_view character = first_characters(rest, 1);
    rest.remove_prefix(character.size());
    character.copy(&reversed[rest.size()], character.size());
  }
  return reversed;
}

Value sum(const Call& call, Argument xs) {
  Number total = 0;
  for (std::size_t i = 0; i < xs.size(); ++i) {
    call.budget().poll();
    total = total + xs[i].number();
  }
  return total;
}

/// What the items are compared by: themselves, or what `key` gives for each.
std::vector<Value> keys_of(const Call& call, const std::vector<Value>& items, Argument key) {
  std::vector<Value> keys = items;
  if (!key.given()) return keys;
  const Function& function = key.function();
  for (Value& item : keys) item = call.invoke(function, {item});
  return keys;
}

/// The first item that no other comes before in the wanted direction.
Body extreme(std::strong_ordering wanted) {
  return [wanted](const Call& call, Argument values, Argument key) {
    if (values.size() == 0) throw Error("this needs a list, or two or more values");
    const Argument xs = values.size() == 1 ? values[0] : values;
    if (xs.size() == 0) xs.fail("the list is empty");
    const std::vector<Value> keys = keys_of(call, xs.list(), key);
    std::size_t best = 0;
    for (std::size_t i = 1; i < keys.size(); ++i) {
      if (compare(keys[i], keys[best], call.budget()) == wanted) best = i;
    }
    return xs.list()[best];
  };
}

Value sort(const Call& call, Argument xs, Argument key) {
  const std::vector<Value> keys = keys_of(call, xs.list(), key);
  const auto order = stable_order(keys.size(), [&](std::size_t a, std::size_t b) {
    return std::is_lt(compare(keys[a], keys[b], call.budget()));
  });
  std::vector<Value> sorted;
  sorted.reserve(order.size());
  for (const std::size_t index : order) sorted.push_back(xs.list()[index]);
  return sorted;
}

/// For each key, the place of the first that is equal to it.
std::vector<std::size_t> first_equals(const std::vector<Value>& keys, const Budget& budget) {
  std::unordered_multimap<std::size_t, std::size_t> by_hash;
  std::vector<std::size_t> firsts;
  for (const Value& key : keys) {
    const std::size_t hash = hash_of(key, budget);
    const auto [begin, end] = by_hash.equal_range(hash);
    auto found =
        std::find_if(begin, end, [&](auto seen) { return equal(keys[seen.second], key, budget); });
    if (found == end) found = by_hash.emplace(hash, firsts.size());
    firsts.push_back(found->second);
  }
  return firsts;
}

Value unique(const Call& call, Argument xs) {
  const std::vector<std::size_t> firsts = first_equals(xs.list(), call.budget());
  std::vector<Value> items;
  for (std::size_t i = 0; i < firsts.size(); ++i) {
    if (firsts[i] == i) items.push_back(xs.list()[i]);
  }
  return items;
}

Value group(const Call& call, Argument xs, Argument key) {
  const std::vector<Value> keys = keys_of(call, xs.list(), key);
  std::vector<std::vector<Value>> members(keys.size());
  for (std::size_t i = 0; const std::size_t first : first_equals(keys, call.budget())) {
    members[first].push_back(xs.list()[i++]);
  }
  const FieldNames columns = field_names({"key", "items"});
  std::vector<Value> rows;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    call.budget().poll();
    if (!members[i].empty()) rows.push_back(make_record(columns, {keys[i], std::move(members[i])}));
  }
  return rows;
}

Value zip(const Call& call, Argument lists) {
  std::size_t count = lists.size() == 0 ? 0 : SIZE_MAX;
  for (std::size_t i = 0; i < lists.size(); ++i) count = std::min(count, lists[i].size());
  std::vector<Value> rows(count);
  for (std::size_t i = 0; i < count; ++i) {
    call.budget().poll();
    std::vector<Value> row;
    for (const Value& list : lists.list()) row.push_back((*list.if_list())[i]);
    rows[i] = std::move(row);
  }
  return rows;
}

}  // namespace

void define_lists(Library& library) {
  library.begin_topic("Lists");
  library.define({
      .name = "range",
      .parameters = {"start", optional("stop"), {"step", 1}},
      .description = "The numbers from start up to, but not including, stop. range(n) is "
                     "range(0, n), for an integer n. Reals are stepped through as decimals, so "
                     "range(0, 1, 0.1) has 0.3.",
      .cost = "Linear.",
      .example = "[range(10, 0, -3), range(0.9, 1, 0.03)]",
      .result = "[[10, 7, 4, 1], [0.9, 0.93, 0.96, 0.99]]",
      .body = range,
  });
  library.define({
      .name = "len",
      .parameters = {"x"},
      .description = "How many items a list has, characters a string, or fields a record.",
      .cost = "Constant, once the characters of a string have been counted.",
      .example = R"(len("Kraków"))",
      .result = "6",
      .body = length,
  });
  library.define({
      .name = "slice",
      .parameters = {"xs", "from", optional("to")},
      .description = "The items of a list, or characters of a string, from the place from up to, "
                     "but not including, to. Left out or past the end, to is the end.",
      .cost = "At most linear in the result; in a string that is not ASCII, in to.",
      .example = R"([slice([5, 6, 7], 1), slice("Kraków", 2, 5)])",
      .result = R"([[6, 7], "akó"])",
      .body = slice,
  });
  library.define({
      .name = "contains",
      .parameters = {"xs", "x"},
      .description = "Whether a list has an item equal to x, or a string has the string x in it.",
      .cost = "Linear. To look up many names, use record and get.",
      .example = R"([contains([1, 2], 3), contains("Bergen", "erg")])",
      .result = "[false, true]",
      .body = contains,
  });
  library.define({
      .name = "reverse",
      .parameters = {"xs"},
      .description = "The items of a list, or characters of a string, from the last to the first.",
      .cost = "Linear.",
      .example = "reverse([1, 2, 3])",
      .result = "[3, 2, 1]",
      .body = reverse,
  });
  library.define({
      .name = "unique",
      .parameters = {"xs"},
      .description = "The items that are equal to none before them, in their order.",
      .cost = "Linear.",
      .example = "unique([3, 1, 3, 2, 1])",
      .result = "[3, 1, 2]",
      .body = unique,
  });
  library.define({
      .name = "group",
      .parameters = {"xs", "key"},
      .description =
          "A row {key, items} for each value of key(x), in the order in which they first "
          "occur. The items keep their order.",
      .cost = "Linear.",
      .example = "[[row.key, row.items] for row in group([1, 2, 3], x => x % 2)]",
      .result = "[[1, [1, 3]], [0, [2]]]",
      .body = group,
  });
  library.define({
      .name = "sum",
      .parameters = {"xs"},
      .description = "The sum of a list of numbers; 0 if it is empty.",
      .cost = "Linear.",
      .example = "sum(range(101))",
      .result = "5050",
      .body = sum,
  });
  library.define({
      .name = "min",
      .parameters = {rest("values"), named("key")},
      .description = "The least of a list, or of several values; by key(x) if that is given. "
                     "Of equals, it is the first.",
      .cost = "Linear.",
      .example = "min(3, 1.5, 2)",
      .result = "1.5",
      .body = extreme(std::strong_ordering::less),
  });
  library.define({
      .name = "max",
      .parameters = {rest("values"), named("key")},
      .description = "The greatest of a list, or of several values; by key(x) if that is given. "
                     "Of equals, it is the first.",
      .cost = "Linear.",
      .example = R"(max(["Oslo", "Bergen"], key: len))",
      .result = "Bergen",
      .body = extreme(std::strong_ordering::greater),
  });
  library.define({
      .name = "sort",
      .parameters = {"xs", optional("key")},
      .description = "The items in rising order, of key(x) if that is given. "
                     "Equals keep their order.",
      .cost = "O(n log n).",
      .example = "sort([2, 3, 1], key: x => -x)",
      .result = "[3, 2, 1]",
      .body = sort,
  });
  library.define({
      .name = "zip",
      .parameters = {rest("lists")},
      .description = "Item i is the list of each list's item i. It ends with the shortest.",
      .cost = "Linear.",
      .example = R"(zip([1, 2], ["a", "b"]))",
      .result = R"([[1, "a"], [2, "b"]])",
      .body = zip,
  });
  library.define_in_weft(prelude("lists"));
}

}  // namespace weft::stdlib
