#include "embed/python/native/python.hpp"

namespace weft::python {

const Package& package() {
  // An import may release the GIL, so the guard of a static that it initialised could deadlock.
  static const Package* found = nullptr;
  if (found == nullptr) {
    const auto from = [](const char* name) { return nb::module_::import_(name); };
    found = new Package{from("weft._network").attr("Network"),
                        from("weft._table").attr("Table"),
                        from("weft._plain").attr("plain"),
                        from("fractions").attr("Fraction"),
                        from("decimal").attr("Decimal"),
                        from("weft._limits").attr("current"),
                        from("weft._console")};
  }
  return *found;
}

std::string_view text_of(nb::handle string) {
  Py_ssize_t size = 0;
  const char* text = PyUnicode_AsUTF8AndSize(string.ptr(), &size);
  if (text == nullptr) throw nb::python_error();
  return {text, static_cast<std::size_t>(size)};
}

nb::object to_str(std::string_view text) {
  return checked(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

}  // namespace weft::python
