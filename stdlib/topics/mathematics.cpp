#include <cmath>

#include "runtime/number/maths.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

void define_unary(Library& library, const char* name, Number (*function)(const Number&),
                  const char* description, const char* example, const char* result) {
  library.define({
      .name = name,
      .parameters = {"x"},
      .description = description,
      .cost = "Constant, for a number of ordinary size.",
      .example = example,
      .result = result,
      .body = [function](Argument x) { return x.blame([&] { return function(x.number()); }); },
  });
}

/// A function of doubles, extended to wide reals. Near 0 it must be x + f(0).
Number through_double(const Number& x, double (*function)(double)) {
  const Real real = x.real();
  if (!real.fits_double() && abs(real) < 1) return real + function(0);
  const double result = function(real.to_double());
  if (std::isnan(result)) throw Error("x is outside the range of this function");
  return result;
}

}  // namespace

void define_mathematics(Library& library) {
  library.begin_topic("Mathematics");
  library.define({
      .name = "fraction",
      .parameters = {"top", {"bottom", 1}},
      .description = "The exact quotient. A real stands for its shortest decimal.",
      .cost = "About linear in the digits.",
      .example = "fraction(1, 3) + fraction(0.5)",
      .result = "5/6",
      .body = [](Argument top, Argument bottom) { return fraction(top.number(), bottom.number()); },
  });
  library.define({
      .name = "round",
      .parameters = {"x", optional("places")},
      .description = "The nearest integer, or the nearest number with that many decimal places. "
                     "A tie goes to the even neighbour.",
      .cost = "Constant, for a number of ordinary size.",
      .example = "[round(2.5), round(pi, 2)]",
      .result = "[2, 3.14]",
      .body =
          [](Argument x, Argument places) {
            return places.given() ? round(x.number(), places.integer()) : round(x.number());
          },
  });
  define_unary(library, "floor", floor, "The greatest integer up to x.", "floor(-1.5)", "-2");
  define_unary(library, "ceil", ceil, "The least integer from x up.", "ceil(1.2)", "2");
  define_unary(library, "abs", abs, "x without its sign.", "abs(-3)", "3");
  define_unary(library, "sqrt", sqrt, "The square root.", "sqrt(2.25)", "1.5");
  define_unary(library, "exp", exp, "e to the power x.", "exp(0)", "1.0");
  define_unary(library, "log", log, "The natural logarithm.", "log(1)", "0.0");
  define_unary(library, "log2", log2, "The logarithm to base 2.", "log2(1024)", "10.0");
  define_unary(library, "log10", log10, "The logarithm to base 10.", "round(log10(1e-45758))",
               "-45758");
  define_unary(
      library, "sin", [](const Number& x) { return through_double(x, std::sin); },
      "The sine of x radians.", "sin(pi / 2)", "1.0");
  define_unary(
      library, "cos", [](const Number& x) { return through_double(x, std::cos); },
      "The cosine of x radians.", "cos(0)", "1.0");
  define_unary(
      library, "tan", [](const Number& x) { return through_double(x, std::tan); },
      "The tangent of x radians.", "round(tan(pi / 4), 9)", "1.0");
  define_unary(
      library, "asin", [](const Number& x) { return through_double(x, std::asin); },
      "The angle whose sine is x.", "asin(1) / pi", "0.5");
  define_unary(
      library, "acos", [](const Number& x) { return through_double(x, std::acos); },
      "The angle whose cosine is x.", "acos(-1) / pi", "1.0");
  define_unary(
      library, "atan", [](const Number& x) { return through_double(x, std::atan); },
      "The angle whose tangent is x.", "atan(1) / pi", "0.25");
  library.define({
      .name = "atan2",
      .parameters = {"y", "x"},
      .description = "The angle of the point (x, y), from -pi to pi.",
      .cost = "Constant, for numbers of ordinary size.",
      .example = "atan2(1, -1) / pi",
      .result = "0.75",
      .body = [](Argument y, Argument x) { return atan2(y.number(), x.number()); },
  });
  library.define_in_weft(prelude("mathematics"));
}

}  // namespace weft::stdlib
