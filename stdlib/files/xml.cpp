#include "stdlib/files/xml.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/entities.hpp"

namespace weft::formats::xml {

std::optional<Fault> parse(pugi::xml_document& document, std::string_view text, Reading& reading) {
  // What pugixml takes for a tag with the text after it, and for an attribute.
  constexpr std::size_t tag_bytes = 80;
  constexpr std::size_t attribute_bytes = 40;
  // pugixml would let &#0; cut a text, and &#xD800; spoil it.
  constexpr unsigned options = pugi::parse_cdata | pugi::parse_wconv_attribute |
                               pugi::parse_ws_pcdata_single | pugi::parse_eol;
  reading.spend(text.size() + tag_bytes * std::ranges::count(text, '<') +
                attribute_bytes * std::ranges::count(text, '='));
  const auto result = document.load_buffer(text.data(), text.size(), options, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (result) return std::nullopt;
  return Fault{static_cast<std::size_t>(result.offset),
               fmt::format("this is not well-formed XML ({})", result.description())};
}

Element child(Element parent, std::string_view name) {
  return parent.find_child([&](Element element) { return name_of(element) == name; });
}

std::string text_of(Element element) {
  std::string text;
  for (const Element part : element) {
    text += part.type() == pugi::node_cdata ? part.value() : decode_entities(part.value());
  }
  return text;
}

}  // namespace weft::formats::xml
