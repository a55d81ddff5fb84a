// The functions of weft.h that make and read values.
#include <fmt/core.h>

#include <cmath>
#include <new>
#include <set>

#include "embed/handles.hpp"
#include "runtime/eval/sequence.hpp"
#include "runtime/support/encoding.hpp"
#include "stdlib/files/json/writer.hpp"

using namespace weft;  // C functions stand outside it.

namespace {

template <class Make>
weft_value* make(weft_engine* engine, const Make& make_value) {
  return engine->guard([&] { return engine->wrap(make_value()); });
}

std::string checked_text(std::string_view text) {
  if (!is_utf8(text)) throw Error("the text is not valid UTF-8");
  return std::string(text);
}

/// What the readers see for NULL, and for a rope that does not fit in memory as one piece.
template <class Result>
const Result* part(const weft_value* value, const Result* (Value::*accessor)() const) {
  try {
    return value == nullptr ? nullptr : (value->value.*accessor)();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

template <class T>
bool store(const T* found, T* result) {
  if (found != nullptr) *result = *found;
  return found != nullptr;
}

}  // namespace

weft_value* weft_none(weft_engine* engine) {
  return make(engine, [] { return Value(); });
}

weft_value* weft_boolean(weft_engine* engine, bool boolean) {
  return make(engine, [&] { return boolean; });
}

weft_value* weft_integer(weft_engine* engine, int64_t integer) {
  return make(engine, [&] { return integer; });
}

weft_value* weft_real(weft_engine* engine, double real) {
  return make(engine, [&] {
    if (std::isnan(real)) throw Error("NaN is not a value");
    return real;
  });
}

weft_value* weft_string(weft_engine* engine, const char* text, size_t size) {
  return make(engine, [&] {
    return checked_text({size == 0 ? "" : given(text, "the text"), size});
  });
}

weft_value* weft_list(weft_engine* engine, size_t count, const weft_value* const* items) {
  return make(engine, [&] { return engine->unwrap(count, items); });
}

weft_value* weft_record(weft_engine* engine, size_t count, const weft_value* const* items,
                        const char* const* names) {
  return make(engine, [&] {
    std::vector<std::string> fields;
    std::set<std::string_view> seen;
    for (std::size_t i = 0; i < count; ++i) {
      fields.push_back(
          checked_text(given(names == nullptr ? nullptr : names[i], "the name of a field")));
      if (!seen.insert(names[i]).second) {
        throw Error(fmt::format("the field '{}' is given twice", names[i]));
      }
    }
    return make_record(field_names(std::move(fields)), engine->unwrap(count, items));
  });
}

weft_value* weft_json(weft_engine* engine, const weft_value* value) {
  return engine->run(
      [&] { return to_json(engine->unwrap(value), engine->interpreter.host().budget); });
}

weft_type weft_type_of(const weft_value* value) {
  switch (value == nullptr ? Value::Type::none : value->value.type()) {
    case Value::Type::none: break;
    case Value::Type::boolean: return WEFT_BOOLEAN;
    case Value::Type::number: return WEFT_NUMBER;
    case Value::Type::string: return WEFT_STRING;
    case Value::Type::list: return WEFT_LIST;
    case Value::Type::record: return WEFT_RECORD;
    case Value::Type::function: return WEFT_FUNCTION;
    case Value::Type::network: return WEFT_NETWORK;
  }
  return WEFT_NONE;
}

bool weft_to_boolean(const weft_value* value, bool* boolean) {
  return store(part(value, &Value::if_boolean), boolean);
}

bool weft_to_integer(const weft_value* value, int64_t* integer) {
  return store(part(value, &Value::if_int64), integer);
}

bool weft_to_real(const weft_value* value, double* real) {
  if (weft_type_of(value) != WEFT_NUMBER) return false;
  try {
    const Real wide = value->value.number().real();
    if (wide.fits_double()) *real = wide.to_double();
    return wide.fits_double();
  } catch (...) {
    return false;
  }
}

const char* weft_to_string(const weft_value* value, size_t* size) {
  const std::string* text = part(value, &Value::if_string);
  if (text == nullptr) return nullptr;
  if (size != nullptr) *size = text->size();
  return text->c_str();
}

size_t weft_size(const weft_value* value) {
  if (const Record* record = part(value, &Value::if_record)) return record->items.size();
  return weft_type_of(value) == WEFT_LIST ? sequence::size(value->value) : 0;
}

weft_value* weft_item(const weft_value* value, size_t index) {
  if (index >= weft_size(value)) return nullptr;
  const Record* record = value->value.if_record();
  const Value& item =
      record != nullptr ? record->items[index] : sequence::item(value->value, index);
  return new (std::nothrow) weft_value{item, value->home};
}

const char* weft_field_name(const weft_value* value, size_t index) {
  const Record* record = part(value, &Value::if_record);
  return record == nullptr || index >= weft_size(value) ? nullptr : (*record->names)[index].c_str();
}

weft_value* weft_copy(const weft_value* value) {
  return value == nullptr ? nullptr : new (std::nothrow) weft_value(*value);
}

void weft_release(weft_value* value) { delete value; }
