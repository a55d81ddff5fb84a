#include <fmt/core.h>

#include "runtime/eval/print.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

const std::string& read_field_name(Argument name) {
  if (name.value().is_number()) name.refuse("a string", R"("{x}" makes a string of a number)");
  return name.string();
}

Value record_of_pairs(const Call& call, Argument pairs) {
  std::vector<std::string> names;
  std::vector<Value> values;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    call.budget().poll();
    const Argument pair = pairs[i];
    if (pair.value().if_list() == nullptr || pair.size() != 2) pair.refuse("[name, value]");
    names.push_back(read_field_name(pair[0]));
    values.push_back(pair[1].value());
  }
  FieldNames fields = field_names(std::move(names));
  for (std::size_t i = 0; i < fields->size(); ++i) {
    const std::size_t first = fields->place_of((*fields)[i]);
    if (first == i) continue;
    pairs.fail(fmt::format("the field {} is given twice, in pairs[{}] and pairs[{}]",
                           describe(pairs[i][0].value()), first, i),
               "group(xs, key) collects the items that share a name");
  }
  return make_record(std::move(fields), std::move(values));
}

}  // namespace

void define_records(Library& library) {
  library.begin_topic("Records");
  library.define({
      .name = "record",
      .parameters = {"pairs"},
      .description = "A record from a list of [name, value]. The names are any strings, all "
                     "different. With get, it serves as a dictionary.",
      .cost = "Linear.",
      .example = R"(get(record([["Oslo", 709], ["Bergen", 291]]), "Bergen"))",
      .result = "291",
      .body = record_of_pairs,
  });
  library.define({
      .name = "fields",
      .parameters = {"r"},
      .description = "The names of a record's fields, in order.",
      .cost = "Linear.",
      .example = "fields({from: 0, to: 1})",
      .result = R"(["from", "to"])",
      .body =
          [](Argument r) {
            const NameList& names = *r.record().names;
            return std::vector<Value>(names.begin(), names.end());
          },
  });
  library.define({
      .name = "get",
      .parameters = {"record", "name", optional("default")},
      .description = "The record's field of that name, or the default if it has none.",
      .cost = "Constant.",
      .example = R"(get({length: 40}, "capacity", 1))",
      .result = "1",
      .body =
          [](Argument record, Argument name, Argument fallback) {
            const Value* field = record.record().find(read_field_name(name));
            return field != nullptr ? *field : fallback.value();
          },
  });
}

}  // namespace weft::stdlib
