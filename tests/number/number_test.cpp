#include <catch2/catch.hpp>
#include <random>

#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

Number read(std::string_view text) { return parse_number(text).value(); }

TEST_CASE("a wide real rounds as a double does, at any scale") {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> fraction(-1, 1);
  std::uniform_int_distribution<int> exponent(-400, 400);
  for (int trial = 0; trial < 2000; ++trial) {
    const double a = std::ldexp(fraction(random), exponent(random));
    const double b = std::ldexp(fraction(random), exponent(random));
    const std::int64_t shift = std::int64_t{exponent(random)} * 1001;
    const Real x = Real::scaled(a, shift);
    const Real y = Real::scaled(b, shift);
    REQUIRE(x + y == Real::scaled(a + b, shift));
    REQUIRE(x * y == Real::scaled(a * b, 2 * shift));
    REQUIRE(x / y == Real(a / b));
    REQUIRE((x < y) == (a < b));
    REQUIRE(read(to_string(x)) == Number(x));
  }
}

TEST_CASE("reals past a double's range read, print and multiply") {
  CHECK(to_string(read("3.2e-45758")) == "3.2e-45758");
  CHECK(to_string(read("1e-310")) == "1e-310");
  CHECK(format_number(read("3.2e-45758") * read("2e-400"), ".3e") == "6.400e-46158");
  CHECK(format_number(read("9.9996e-500"), ">12.3e") == "  1.000e-499");
  CHECK(format_number(read("1e-500"), ".2f") == "0.00");
  CHECK(log10(read("1e-45758")).to_double() == Approx(-45758).epsilon(1e-15));
  CHECK(format_number(pow(Number(0.9), 1'000'000), ".8e") == "3.23176166e-45758");
  CHECK(to_string(read("1e-1000000000")) == "1e-1000000000");
  CHECK_THROWS_AS(read("1e-1000000001"), Error);
  CHECK_THROWS_AS(read("1e-999999999") * read("1e-999999999"), Error);
  CHECK_THROWS_AS(exp(Number(-1e300)), Error);
}

TEST_CASE("arithmetic is Python's") {
  CHECK(to_string(pow(Number(2), 64) - 1) == "18446744073709551615");
  CHECK(to_string(pow(Number(10), -6)) == "1e-06");
  CHECK(to_string(Number(4) / 2) == "2.0");
  CHECK(to_string(floor_divide(-7, 2)) == "-4");
  CHECK(to_string(Number(-7) % 2) == "1");
  CHECK(to_string(Number(7.5) % -2) == "-0.5");
  CHECK(to_string(floor_divide(1, 0.1)) == "9.0");
  CHECK(to_string(fraction(1, 3) + fraction(1, 6)) == "1/2");
  CHECK(to_string(pow(fraction(2, 3), -2)) == "9/4");
  CHECK(to_string(round(Number(2.5))) == "2");
  CHECK(to_string(round(Number(2.675), 2)) == "2.67");
  CHECK(to_string(pow(Number(-1), pow(Number(10), 30) + 1)) == "-1");
  CHECK(pow(Number(2), 53) + 1 > Number(0x1p53));
  CHECK(format_number(pow(Number(10), 20), "+025d") == "+000100000000000000000000");
  CHECK_THROWS_AS(Number(1) / 0, Error);
  CHECK_THROWS_AS(Number::infinity() - Number::infinity(), Error);
  CHECK_THROWS_AS(pow(Number(7), pow(Number(10), 13)), OutOfReach);
  CHECK_THROWS_AS(format_number(1.5, "d"), Error);
}

TEST_CASE("only whole numbers parse") {
  for (const char* text : {"", "-", "1x", "nan", "1e", "--1", " 1", "0x10", "infinity", "."}) {
    CHECK_FALSE(parse_number(text).has_value());
  }
}

TEST_CASE("a complement is that of the shortest decimal") {
  CHECK(to_string(complement(0.9)) == "0.1");
  CHECK(to_string(complement(0.999999999999)) == "1e-12");
  CHECK(to_string(complement(0.9999999999999999)) == "1e-16");
  CHECK(to_string(complement(read("1e-400"))) == "1.0");
  CHECK(to_string(fraction(0.1, 1)) == "1/10");
}

}  // namespace
}  // namespace weft
