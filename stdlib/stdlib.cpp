#include "stdlib/stdlib.hpp"

#include "stdlib/topics.hpp"

namespace weft {

Library standard_library() {
  Library library;
  // A topic's prelude can use the preludes of those above it.
  stdlib::define_basics(library);
  stdlib::define_lists(library);
  stdlib::define_mathematics(library);
  return library;
}

}  // namespace weft
