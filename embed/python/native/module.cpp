// The module weft._native. _native.pyi says what its functions do.
#include <algorithm>

#include "embed/python/native/archive.hpp"
#include "embed/python/native/graphs.hpp"
#include "embed/python/native/job.hpp"
#include "embed/python/native/report.hpp"
#include "embed/python/native/translator.hpp"
#include "runtime/eval/failure.hpp"
#include "runtime/support/write_file.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft::python {
namespace {

nb::list declarations() {
  nb::list list;
  for (const ReferenceEntry& entry : standard_library().reference()) {
    list.append(nb::make_tuple(to_str(entry.topic), to_str(entry.name), to_str(entry.signature),
                               to_str(entry.description), to_str(entry.cost), to_str(entry.example),
                               to_str(entry.result)));
  }
  return list;
}

/// The parameter that takes the positional argument at a place; empty if none does.
std::string_view parameter_at(const Signature& signature, std::size_t place) {
  const std::vector<Parameter>& all = signature.parameters;
  const auto collector = std::ranges::find(all, Parameter::Kind::rest, &Parameter::kind);
  place = std::min<std::size_t>(place, collector - all.begin());
  return place < all.size() ? all[place].name : std::string_view();
}

/// A name that is a keyword of Python is written with an underscore at its end.
std::string_view name_in_weft(nb::handle name) {
  const std::string_view text = text_of(name);
  if (!text.ends_with('_')) return text;
  const std::string_view bare = text.substr(0, text.size() - 1);
  return nb::cast<bool>(nb::module_::import_("keyword").attr("iskeyword")(to_str(bare))) ? bare
                                                                                         : text;
}

nb::object call(const nb::str& name, const nb::tuple& positional, const nb::dict& named) {
  const Job job;
  const Value* callee = job.interpreter().find(text_of(name));
  const Function* function = callee != nullptr ? callee->if_function() : nullptr;
  if (function == nullptr) throw nb::value_error("the library has no such function");

  Translator translator;
  for (const nb::handle argument : positional) translator.meet(argument);
  for (const auto [key, argument] : named) translator.meet(argument);
  std::vector<Value> arguments;
  std::vector<std::string_view> names;
  for (const nb::handle argument : positional) {
    arguments.push_back(
        translator.read(argument, parameter_at(function->routine->signature, arguments.size())));
  }
  for (const auto [key, argument] : named) {
    arguments.push_back(translator.read(argument, names.emplace_back(name_in_weft(key))));
  }
  Value result;
  job.run([&] { result = job.interpreter().call(*function, arguments, names); });
  return translator.write_result(result);
}

nb::object run_code(const nb::str& code, const nb::dict& names) {
  const Job job;
  Translator translator;
  for (const auto [name, value] : names) translator.meet(value);
  for (const auto [name, value] : names) {
    job.interpreter().define(std::string(text_of(name)), translator.read(value, text_of(name)));
  }
  Source source{"<code>", std::string(text_of(code))};
  Value result;
  job.run([&] { result = job.interpreter().evaluate(std::move(source)); });
  return translator.write_result(result);
}

nb::bytes pack_handle(const Handle& handle) {
  const Job job;
  std::string bytes;
  job.run([&] { bytes = pack(handle.network, job.budget()); });
  return nb::bytes(bytes.data(), bytes.size());
}

nb::set texts_in_handle(const Handle& handle) {
  const Job job;
  std::vector<std::string> texts;
  job.run([&] { texts = texts_in(handle.network, job.budget()); });
  nb::set set;
  for (const std::string& text : texts) set.add(to_str(text));
  return set;
}

Handle unpack_handle(const nb::bytes& bytes) {
  const Job job;
  const std::string_view view(bytes.c_str(), bytes.size());
  Handle handle;
  job.run([&] { handle.network = unpack(view, job.budget()); });
  return handle;
}

void raise_current_error() {
  const Diagnostic diagnostic = current_diagnostic();
  try {
    const nb::object error =
        nb::module_::import_("weft._errors")
            .attr("from_native")(to_str(diagnostic.message), to_str(diagnostic.hint),
                                 to_str(diagnostic.render()));
    PyErr_SetObject(error.type().ptr(), error.ptr());
  } catch (nb::python_error& failure) {
    failure.restore();
  }
}

void translate_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const ScriptError&) {
    raise_current_error();
  } catch (const Error&) {
    raise_current_error();
  }
}

}  // namespace
}  // namespace weft::python

NB_MODULE(_native, module) {
  using namespace weft::python;
  // The package's classes are kept to the end, and the handles that they refer to with them.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate_error);
  nb::class_<Handle>(module, "Handle");
  module.attr("version") = WEFT_VERSION;
  module.attr("node_id_limit") = weft::node_id_limit;
  module.def("declarations", declarations);
  module.def("call", call);
  module.def("run", run_code);
  module.def("pack", pack_handle);
  module.def("unpack", unpack_handle);
  module.def("texts_in", texts_in_handle);
  module.def("read_graph", [](nb::handle graph, const nb::dict& options) {
    return Handle{read_graph(graph, options)};
  });
  module.def("write_graph", write_graph);
  module.def("end_columns", end_columns);
  module.def("names_nodes", names_nodes);
  module.def("report", make_report, nb::arg(), nb::arg().none(), nb::arg());
  module.def("write_file", [](const nb::str& path, const nb::str& text) {
    weft::write_file(std::string(text_of(path)), text_of(text));
  });
}
