#pragma once

#include "runtime/eval/argument.hpp"
#include "runtime/network/terms.hpp"

namespace weft::stdlib {

/// The arguments that say how an arc or a risk fails.
struct ChanceArguments {
  /// An arc with that probability or lifetime, if there is any.
  [[nodiscard]] Network arc(Number length = 1, Number capacity = 1) const;

  Argument p;
  Argument q;
  Argument mttf;
  Argument mttr;
  Argument scale;
  Argument shape;
};

}  // namespace weft::stdlib
