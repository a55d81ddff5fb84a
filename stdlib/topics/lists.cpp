#include <algorithm>
#include <numeric>

#include "runtime/eval/compare.hpp"
#include "runtime/eval/operators.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Number any_integer(Argument x) {
  return x.value().is_number() && x.number().is_integer() ? x.number() : x.integer();
}

Value range(const Call& call, Argument start, Argument stop, Argument step) {
  Number next = stop.given() ? any_integer(start) : 0;
  const Number end = any_integer(stop.given() ? stop : start);
  const Number stride = any_integer(step);
  if (stride == 0) step.fail("step must not be 0");
  const Number count = std::max<Number>(-floor_divide(next - end, stride), 0);
  require_list(count.to_double(), call.budget());

  std::vector<Value> items(static_cast<std::size_t>(count.to_double()));
  for (Value& item : items) {
    call.budget().poll();
    item = next;
    next = next + stride;
  }
  return items;
}

Value length(Argument x) {
  if (const auto* text = x.value().if_string()) return count_characters(*text);
  if (const auto* record = x.value().if_record()) return record->items.size();
  if (x.value().if_list() == nullptr) x.refuse("a list, a string or a record");
  return x.size();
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
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
    return std::is_lt(compare(keys[a], keys[b], call.budget()));
  });
  std::vector<Value> sorted;
  sorted.reserve(order.size());
  for (const std::size_t index : order) sorted.push_back(xs.list()[index]);
  return sorted;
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
      .description = "The integers from start up to, but not including, stop. "
                     "range(n) is range(0, n).",
      .cost = "Linear.",
      .example = "range(10, 0, -3)",
      .result = "[10, 7, 4, 1]",
      .body = range,
  });
  library.define({
      .name = "len",
      .parameters = {"x"},
      .description = "How many items a list has, characters a string, or fields a record.",
      .cost = "Constant; linear for a string.",
      .example = R"(len("Kraków"))",
      .result = "6",
      .body = length,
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
