// Any bytes, as a script, must parse or give an error that can be shown.
#include "lang/parser.hpp"

#include <cstdint>
#include <cstdlib>

#include "lang/diagnostic.hpp"
#include "runtime/support/encoding.hpp"
#include "runtime/support/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace weft;
  try {
    parse(std::make_shared<Source>(Source{"input", decode_text({data, data + size}, "input")}));
  } catch (const ScriptError& error) {
    if (error.diagnostic().render().empty()) std::abort();
  } catch (const Error&) {
    // It is no text.
  }
  return 0;
}
