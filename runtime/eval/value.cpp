#include "runtime/eval/value.hpp"

#include <algorithm>
#include <bit>
#include <iterator>

namespace weft {

Value::Value(const Number& number) {
  if (const auto* integer = number.if_int64()) {
    form_ = Form::integer;
    word_.integer = *integer;
  } else if (const auto* real = number.if_double()) {
    form_ = Form::real;
    word_.real = *real;
  } else {
    form_ = Form::boxed;
    word_.box = number.if_boxed();
    retain(word_.box);
  }
}

Value::Value(std::string text) : Value(std::make_unique<String>(std::move(text))) {}

Value::Value(std::vector<Value> list)
    : Value(std::make_unique<Container>(Type::list, std::move(list))) {}

void Value::share(Form form, Word word) noexcept {
  if (form == Form::object) {
    ++word.object->references;
  } else if (form == Form::network) {
    intrusive_ptr_add_ref(word.term);
  } else {
    retain(word.box);
  }
}

void Value::let_go(Form form, Word word) noexcept {
  if (form == Form::object) {
    if (--word.object->references == 0) delete word.object;
  } else if (form == Form::network) {
    intrusive_ptr_release(word.term);
  } else {
    release(word.box);
  }
}

Value::Type Value::type() const {
  if (const Object* object = if_object()) return object->type;
  if (is_number()) return Type::number;
  if (if_network() != nullptr) return Type::network;
  return if_boolean() != nullptr ? Type::boolean : Type::none;
}

const std::string* Value::if_string() const {
  const auto* string = object<String>(Type::string);
  return string == nullptr ? nullptr : &string->text;
}

std::pair<std::size_t, std::uint64_t> Value::identity() const {
  const std::uint64_t bits = form_ > Form::boolean ? std::bit_cast<std::uint64_t>(word_)
                             : form_ == Form::boolean && word_.boolean ? 1
                                                                       : 0;
  return {static_cast<std::size_t>(form_), bits};
}

std::vector<Value>* Value::unshared_items() const {
  Object* held = if_object();
  if (held == nullptr || held->references > 1) return nullptr;
  const bool is_container = held->type != Type::string || held->is_rope;
  return is_container ? &static_cast<Container*>(held)->items : nullptr;
}

Container::~Container() {
  while (!items.empty()) {
    Value last = std::move(items.back());
    items.pop_back();
    // What only this item holds is taken over, so that the item itself is freed empty.
    if (std::vector<Value>* inner = last.unshared_items()) {
      if (inner->capacity() > items.capacity()) inner->swap(items);
      std::ranges::move(*inner, std::back_inserter(items));
      inner->clear();
    }
  }
}

NameList::NameList(std::vector<std::string> names) : vector(std::move(names)) {
  constexpr std::size_t most_to_search = 16;
  if (size() <= most_to_search) return;
  places_.reserve(size());
  for (std::size_t place = 0; place < size(); ++place) places_.emplace((*this)[place], place);
}

std::size_t NameList::place_of(std::string_view name) const {
  if (places_.empty()) return static_cast<std::size_t>(std::find(begin(), end(), name) - begin());
  const auto found = places_.find(name);
  return found == places_.end() ? size() : found->second;
}

const Value* Record::find(std::string_view name) const {
  const std::size_t place = names->place_of(name);
  return place == names->size() ? nullptr : &items[place];
}

FieldNames field_names(std::vector<std::string> names) {
  return std::make_shared<const NameList>(std::move(names));
}

Value make_record(FieldNames names, std::vector<Value> values) {
  return Value(std::make_unique<Record>(std::move(names), std::move(values)));
}

Value make_record(std::vector<std::pair<std::string, Value>> fields) {
  std::vector<std::string> names;
  std::vector<Value> values;
  for (auto& [name, value] : fields) {
    names.push_back(std::move(name));
    values.push_back(std::move(value));
  }
  return make_record(field_names(std::move(names)), std::move(values));
}

Value make_function(const Routine& routine, std::vector<Value> captures) {
  return Value(std::make_unique<Function>(routine, std::move(captures)));
}

}  // namespace weft
