#include "runtime/eval/failure.hpp"

#include <new>

#include "runtime/support/error.hpp"

namespace weft {

Diagnostic current_diagnostic() {
  try {
    throw;
  } catch (const ScriptError& error) {
    return error.diagnostic();
  } catch (const Error& error) {
    return {error.what(), {}, error.hint()};
  } catch (const std::bad_alloc&) {
    return {"there is not enough memory"};
  } catch (const std::exception& error) {
    return {std::string("a fault in Weft itself: ") + error.what()};
  } catch (...) {
    return {"an exception of an unknown type"};
  }
}

}  // namespace weft
