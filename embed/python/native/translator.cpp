#include "embed/python/native/translator.hpp"

#include <algorithm>

#include "embed/python/native/scalars.hpp"
#include "runtime/eval/network_records.hpp"
#include "runtime/support/error.hpp"

namespace weft::python {
namespace {

/// One level of a nested value. It raises RecursionError before the stack ends, and heeds Ctrl-C.
class Level {
 public:
  Level() {
    check_signals();
    if (Py_EnterRecursiveCall(" in a value of Weft") != 0) throw nb::python_error();
  }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  ~Level() { Py_LeaveRecursiveCall(); }
};

bool is_network(nb::handle object) {
  return PyObject_TypeCheck(object.ptr(), reinterpret_cast<PyTypeObject*>(package().network.ptr()));
}

const Network& network_of(nb::handle object) {
  return nb::cast<const Handle&>(object.attr("_handle")).network;
}

/// Gives whether there was anything new. Either may be None.
bool merge_into(nb::object& all, const nb::object& own) {
  if (own.is_none() || own.is(all)) return false;
  all = all.is_none() ? own : all.attr("merged")(own);
  return true;
}

}  // namespace

void Translator::meet(nb::handle argument) {
  if (!is_network(argument)) return;
  if (network_of(argument)->kind != Term::Kind::arc) networks_.add(argument);
  merge_into(origin_, argument.attr("_origin"));
  if (merge_into(stand_ins_, argument.attr("_stand_ins"))) {
    originals_ = stand_ins_.attr("originals");
  }
}

Value Translator::read(nb::handle object, std::string_view parameter) {
  PyObject* const raw = object.ptr();
  if (object.is_none()) return {};
  if (PyList_Check(raw)) return read_list(object, parameter);
  if (PyDict_CheckExact(raw)) return read_record(object);
  if (is_network(object)) {
    meet(object);
    return network_of(object);
  }
  if (!stand_ins_.is_none()) {
    const nb::object id = stand_ins_.attr("id_of")(object, to_str(parameter));
    if (!id.is_none()) return stdlib::id_value(read_node_id(id).value());
  }
  if (auto scalar = read_scalar(object)) {
    return visit([](auto& held) { return Value(std::move(held)); }, *scalar);
  }
  if (PyTuple_Check(raw)) return read_list(object, parameter);
  const nb::object plainer = package().plain(object);
  return plainer.is(object) ? read_function(object) : read(plainer, parameter);
}

Value Translator::read_list(nb::handle sequence, std::string_view parameter) {
  const Level level;
  std::vector<Value> items;
  items.reserve(nb::len(sequence));
  for (const nb::handle item : sequence) items.push_back(read(item, parameter));
  return items;
}

Value Translator::read_record(nb::handle dict) {
  const Level level;
  std::vector<std::pair<std::string, Value>> fields;
  for (const nb::handle field : dict.attr("items")()) {
    const nb::object name = field[0];
    if (!PyUnicode_Check(name.ptr())) {
      throw Error("the keys of a dict must be strings, but one is " + shown(name));
    }
    fields.emplace_back(text_of(name), read(field[1], text_of(name)));
  }
  return make_record(std::move(fields));
}

Value Translator::read_function(nb::handle function) {
  Routine& routine = callbacks_.emplace_back();
  routine.signature.parameters = {rest("arguments")};
  routine.in_library = true;
  routine.slots = 2;
  // An exception of Python passes through the interpreter as it is.
  routine.native = [this, callable = nb::borrow(function)](const Call& call, Argument given) {
    call.note_effect();
    const WithGil gil;
    nb::list arguments;
    for (const Value& argument : given.list()) arguments.append(write(argument));
    return read(callable(*arguments));
  };
  return make_function(routine);
}

nb::object Translator::write_result(const Value& value) const {
  if (originals_ && networks_.size() > 1) stand_ins_.attr("check")(networks_);
  return write(value);
}

nb::object Translator::write(const Value& value) const {
  switch (value.type()) {
    case Value::Type::none: return nb::none();
    case Value::Type::boolean: return nb::bool_(*value.if_boolean());
    case Value::Type::number: return write_number(value.number());
    case Value::Type::string: return write_text(*value.if_string());
    case Value::Type::list: return write_list(*value.if_list());
    case Value::Type::record: return write_record(*value.if_record());
    case Value::Type::network:
      return package().network(Handle{value.if_network()}, stand_ins_, origin_);
    case Value::Type::function: break;
  }
  throw Error("a function of Weft cannot be given to Python",
              R"(call it in the script, as in weft.run('import "model.weft"; outage(n)', n=2))");
}

nb::object Translator::write_text(std::string_view text) const {
  nb::object string = to_str(text);
  PyObject* original = originals_ ? PyDict_GetItem(originals_.ptr(), string.ptr()) : nullptr;
  return original != nullptr ? nb::borrow(original) : string;
}

nb::object Translator::write_list(const std::vector<Value>& items) const {
  const Level level;
  // A table may have no rows.
  const bool is_table = std::ranges::all_of(items, &Value::if_record);
  auto list = is_table ? nb::borrow<nb::list>(package().table()) : nb::list();
  for (const Value& item : items) list.append(write(item));
  return list;
}

nb::object Translator::write_record(const Record& record) const {
  const Level level;
  nb::dict dict;
  for (std::size_t i = 0; i < record.items.size(); ++i) {
    dict[write_text((*record.names)[i])] = write(record.items[i]);
  }
  return dict;
}

}  // namespace weft::python
