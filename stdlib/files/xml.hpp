#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "stdlib/files/reading.hpp"

/// What GraphML and workbooks need of XML.
namespace weft::formats::xml {

using Element = pugi::xml_node;

struct Fault {
  std::size_t offset;
  std::string message;
};

/// Parses UTF-8. Entities are left for text_of and decode_entities.
std::optional<Fault> parse(pugi::xml_document& document, std::string_view text, Reading& reading);

/// Without the prefix of its namespace.
inline std::string_view name_of(Element element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

Element child(Element parent, std::string_view name);
std::string text_of(Element element);

}  // namespace weft::formats::xml
