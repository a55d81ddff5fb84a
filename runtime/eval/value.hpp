#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "runtime/network/network.hpp"
#include "runtime/number/number.hpp"

namespace weft {

struct Object;
struct Record;
struct Function;

/// A value of the language, in two words. It is immutable, and a copy shares what it points to.
/// A value and its copies belong to one thread at a time.
class Value {
 public:
  enum class Type : std::uint8_t { none, boolean, number, string, list, record, function, network };

  /// Fills the place of an argument that was left out, or of a `let` that has not run yet.
  /// Scripts and library functions never see it.
  struct Absent {};

  /// `none`.
  Value() = default;
  explicit Value(Absent /*absent*/) : form_(Form::absent) {}
  template <std::same_as<bool> T>
  Value(T boolean) : form_(Form::boolean), word_{.boolean = boolean} {}
  template <std::integral T>
  Value(T integer) requires(!std::same_as<T, bool>)
      : form_(Form::integer), word_{.integer = static_cast<std::int64_t>(integer)} {}
  [[gnu::always_inline]] Value(double real) : form_(Form::real), word_{.real = real} {
    if (!std::isnormal(real)) [[unlikely]] {
      *this = Value(Number(real));
    }
  }
  Value(Real real) : Value(Number(real)) {}
  Value(const Number& number);
  Value(std::string text);
  Value(const char* text) : Value(std::string(text)) {}
  Value(std::vector<Value> list);
  Value(Network network) : form_(Form::network), word_{.term = network.detach()} {}
  explicit Value(std::unique_ptr<Object> object)
      : form_(Form::object), word_{.object = object.release()} {}

  [[gnu::always_inline]] Value(const Value& other) noexcept
      : form_(other.form_), word_(other.word_) {
    if (is_shared()) share(form_, word_);
  }
  [[gnu::always_inline]] Value(Value&& other) noexcept
      : form_(std::exchange(other.form_, Form::none)), word_(other.word_) {}
  [[gnu::always_inline]] Value& operator=(Value other) noexcept {
    std::swap(form_, other.form_);
    std::swap(word_, other.word_);
    return *this;
  }
  [[gnu::always_inline]] ~Value() {
    if (is_shared()) let_go(form_, word_);
  }

  [[nodiscard]] Type type() const;
  [[nodiscard]] bool is_none() const { return form_ == Form::none; }
  [[nodiscard]] bool is_absent() const { return form_ == Form::absent; }
  [[nodiscard]] bool is_number() const { return form_ >= Form::integer && form_ <= Form::boxed; }
  /// Whether it points to something, which it keeps alive.
  [[nodiscard]] bool is_shared() const { return form_ >= Form::boxed; }

  /// Each of these is null for any other type of value.
  [[nodiscard]] const bool* if_boolean() const {
    return form_ == Form::boolean ? &word_.boolean : nullptr;
  }
  [[nodiscard]] const std::int64_t* if_int64() const {
    return form_ == Form::integer ? &word_.integer : nullptr;
  }
  [[nodiscard]] const double* if_double() const {
    return form_ == Form::real ? &word_.real : nullptr;
  }
  /// These two put a rope into one piece. sequence.hpp has the ways that do not.
  [[nodiscard]] const std::string* if_string() const;
  [[nodiscard]] const std::vector<Value>* if_list() const;
  [[nodiscard]] const Record* if_record() const;
  [[nodiscard]] const Function* if_function() const;
  [[nodiscard]] const Term* if_network() const {
    return form_ == Form::network ? word_.term : nullptr;
  }
  [[nodiscard]] Object* if_object() const { return form_ == Form::object ? word_.object : nullptr; }

  /// Its two words. Values that agree in them cannot be told apart, though equal ones may differ.
  [[nodiscard]] std::pair<std::size_t, std::uint64_t> identity() const;

  /// The value must be a number.
  [[nodiscard]] Number number() const {
    if (const auto* integer = if_int64()) return *integer;
    if (const auto* real = if_double()) return *real;
    return Number(*word_.box);
  }
  /// The value must be a network.
  [[nodiscard]] Network take_network() && {
    const Term* term = if_network();
    form_ = Form::none;
    return {term, false};
  }

  /// The items of a `Container` that no other value shares; otherwise null. Changing
  /// them cannot be seen from elsewhere.
  [[nodiscard]] std::vector<Value>* unshared_items() const;

 private:
  // Not a variant, whose two parts are written apart and then copied as one, which stalls the
  // processor.
  enum class Form : std::uint8_t { none, absent, boolean, integer, real, boxed, network, object };
  union Word {
    std::int64_t integer;
    bool boolean;
    double real;
    const BoxedNumber* box;
    const Term* term;
    Object* object;
  };

  static void share(Form form, Word word) noexcept;
  static void let_go(Form form, Word word) noexcept;

  template <class T>
  [[nodiscard]] const T* object(Type type) const;

  Form form_ = Form::none;
  Word word_{};
};

static_assert(sizeof(Value) <= 2 * sizeof(std::int64_t));

/// What a string, list, record or function points to.
struct Object {
  explicit Object(Value::Type object_type) : type(object_type) {}
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;
  virtual ~Object() = default;

  std::size_t references = 1;
  Value::Type type;
  /// Whether it is a list or a string that was made of others, which it shares.
  bool is_rope = false;
};

/// The plain list or string that a rope spells. The first call makes it.
const Value& one_piece(Object& rope);

struct String : Object {
  explicit String(std::string value) : Object(Value::Type::string), text(std::move(value)) {}

  std::string text;
  /// 0 until they are counted.
  std::size_t characters = 0;
};

/// An object that holds values. However deep they nest, it frees them without recursion.
struct Container : Object {
  Container(Value::Type object_type, std::vector<Value> values)
      : Object(object_type), items(std::move(values)) {}
  ~Container() override;

  std::vector<Value> items;
};

/// The names of a record's fields, in order and all different.
class NameList : public std::vector<std::string> {
 public:
  explicit NameList(std::vector<std::string> names);
  NameList(const NameList&) = delete;
  NameList& operator=(const NameList&) = delete;
  ~NameList() = default;

  /// In constant time; `size()` if it is none of them.
  [[nodiscard]] std::size_t place_of(std::string_view name) const;

 private:
  /// Empty where there are so few that a search is quicker.
  std::unordered_map<std::string_view, std::size_t> places_;
};

/// The rows of a table share one.
using FieldNames = std::shared_ptr<const NameList>;

struct Record : Container {
  Record(FieldNames field_names, std::vector<Value> values)
      : Container(Value::Type::record, std::move(values)), names(std::move(field_names)) {}

  /// Null if it has no such field.
  [[nodiscard]] const Value* find(std::string_view name) const;

  FieldNames names;
};

struct Routine;

/// A function, whose items are the values that it captured. It is valid while its engine lives.
struct Function : Container {
  Function(const Routine& code, std::vector<Value> captures)
      : Container(Value::Type::function, std::move(captures)), routine(&code) {}

  const Routine* routine;
};

FieldNames field_names(std::vector<std::string> names);
/// A record with one value for each name.
Value make_record(FieldNames names, std::vector<Value> values);
/// As in `make_record({{"mean", 1.5}, {"variance", 0.25}})`.
Value make_record(std::vector<std::pair<std::string, Value>> fields);
Value make_function(const Routine& routine, std::vector<Value> captures = {});

template <class T>
const T* Value::object(Type type) const {
  Object* found = if_object();
  if (found == nullptr || found->type != type) return nullptr;
  return static_cast<const T*>(found->is_rope ? one_piece(*found).if_object() : found);
}

inline const std::vector<Value>* Value::if_list() const {
  const auto* list = object<Container>(Type::list);
  return list == nullptr ? nullptr : &list->items;
}
inline const Record* Value::if_record() const { return object<Record>(Type::record); }
inline const Function* Value::if_function() const { return object<Function>(Type::function); }

}  // namespace weft
