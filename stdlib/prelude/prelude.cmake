# Compiles the text of stdlib/prelude/*.weft into a target, as the function stdlib::prelude.
function(weft_embed_prelude target)
  file(GLOB scripts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib/prelude/*.weft)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    file(READ ${script} text)
    string(APPEND cases "  if (name == \"${name}\") return R\"weft(${text})weft\";\n")
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/prelude.cpp @ONLY CONTENT [[
#include <stdexcept>
#include <string>
#include <string_view>

namespace weft::stdlib {
std::string_view prelude(std::string_view name) {
@cases@  throw std::logic_error("there is no prelude " + std::string(name));
}
}  // namespace weft::stdlib
]])
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/prelude.cpp)
endfunction()
