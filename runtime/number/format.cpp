// fmt's format specs, extended to the numbers that fmt does not know.
#include <fmt/format.h>

#include <algorithm>

#include "runtime/number/decimal.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// The parts of [[fill]align][sign][#][0][width][.precision][type].
struct Spec {
  std::string_view align;
  std::string_view flags;
  std::size_t width = 0;
  std::optional<std::size_t> precision;
  char type = 0;
};

Spec split_spec(std::string_view text) {
  const auto take = [&text](std::size_t count) {
    const std::string_view taken = text.substr(0, count);
    text.remove_prefix(taken.size());
    return taken;
  };
  const auto take_size = [&] {
    const Number size = parse_number(take(text.find_first_not_of(decimal_digits))).value_or(0);
    if (size > 10'000) {
      throw fmt::format_error("a width or a precision is at most 10000");
    }
    return static_cast<std::size_t>(*size.if_int64());
  };
  Spec spec;
  spec.align = take(text.find_last_of("<>^") + 1);
  spec.flags = take(text.find_first_not_of("+- #0"));
  spec.width = take_size();
  if (text.starts_with('.')) {
    take(1);
    spec.precision = take_size();
  }
  spec.type = text.empty() ? '\0' : text.back();
  return spec;
}

template <class T>
std::string format_with(std::string_view spec, const T& value) {
  return fmt::format(fmt::runtime(fmt::format("{{:{}}}", spec)), value);
}

/// Applies the sign, width and alignment of a spec to a number that fmt cannot write itself.
std::string padded(std::string text, const Spec& spec) {
  if (const auto sign = spec.flags.find_first_of("+ ");
      sign != std::string_view::npos && text[0] != '-') {
    text.insert(0, 1, spec.flags[sign]);
  }
  if (spec.flags.ends_with('0') && spec.align.empty() && spec.width > text.size()) {
    text.insert(std::min(text.find_first_not_of("+- "), text.size()), spec.width - text.size(),
                '0');
  }
  return format_with(fmt::format("{}{}", spec.align.empty() ? ">" : spec.align,
                                 std::max<std::size_t>(spec.width, 1)),
                     text);
}

std::string wide_text(Real value, const Spec& spec) {
  const char mark = spec.type == 'E' || spec.type == 'G' ? 'E' : 'e';
  const std::size_t precision = spec.precision.value_or(6);
  switch (spec.type) {
    case 'e':
    case 'E': {
      Decimal decimal = rounded_decimal(value, precision + 1);
      decimal.digits.resize(precision + 1, '0');
      return scientific(decimal, mark);
    }
    case 'f':
    case 'F': {
      const Number scaled = log10(abs(value)) < -20'000
                                ? Number(0)
                                : round(to_number(to_fraction(abs(value))) *
                                        pow(Number(10), static_cast<std::int64_t>(precision)));
      std::string digits = fmt::format("{:0>{}}", to_string(scaled), precision + 1);
      digits.insert(digits.size() - precision, precision > 0 ? "." : "");
      return (value < 0 ? "-" : "") + digits;
    }
    case '\0':
      if (!spec.precision) {
        return to_string(value);
      }
      [[fallthrough]];
    case 'g':
    case 'G': return scientific(rounded_decimal(value, std::max<std::size_t>(precision, 1)), mark);
    default: throw fmt::format_error("invalid type specifier");
  }
}

std::string format_or_throw(const Number& value, std::string_view text) {
  const Spec spec = split_spec(text);
  const bool plain = spec.type == '\0' && !spec.precision;
  const bool integral = std::string_view("dbBoxX").find(spec.type) != std::string_view::npos;
  if (value.if_int64() != nullptr && (plain || integral)) {
    return format_with(text, *value.if_int64());
  }
  if (value.is_integer() && spec.type == 'd') {
    format_with(text, 0);  // Lets fmt reject a malformed spec.
    return padded(to_string(value), spec);
  }
  const Real real = value.real();
  const std::string as_double = format_with(text, real.to_double());
  if (plain) {
    return padded(to_string(value), spec);
  }
  return real.fits_double() ? as_double : padded(wide_text(real, spec), spec);
}

/// As `f` does for 100 times the value, with a sign that counts towards the width.
std::string percentage(const Number& value, std::string_view text) {
  const Spec spec = split_spec(text);
  format_with(fmt::format("{}f", text.substr(0, text.size() - 1)),
              0.0);  // Rejects a malformed spec.
  return padded(format_or_throw(value * 100, fmt::format(".{}f", spec.precision.value_or(6))) + '%',
                spec);
}

}  // namespace

std::string format_number(const Number& value, std::string_view spec) {
  try {
    return spec.ends_with('%') ? percentage(value, spec) : format_or_throw(value, spec);
  } catch (const fmt::format_error& error) {
    throw Error(fmt::format("the format \"{}\" does not suit this number: {}", spec, error.what()),
                "a format looks like .6f, .3e or >8");
  }
}

}  // namespace weft
