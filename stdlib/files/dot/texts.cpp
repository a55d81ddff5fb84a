#include "stdlib/files/dot/texts.hpp"

#include "stdlib/files/entities.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::dot {
namespace {

void add_space(std::string& text) {
  if (!text.empty() && text.back() != ' ') text += ' ';
}

/// "\N" is the node's id; "\n", "\l" and "\r" end a line; any other escape is its second character.
std::string without_escapes(std::string_view text, const NodeId& node, bool is_record) {
  std::string result;
  bool is_in_port = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (is_record && (c == '<' || is_in_port)) {
      is_in_port = c != '>';
    } else if (is_record && (c == '{' || c == '}' || c == '|' || c == ' ')) {
      add_space(result);
    } else if (c != '\\' || i + 1 == text.size()) {
      result += c;
    } else if (const char next = text[++i]; next == 'N') {
      result += to_text(node);
    } else {
      result += next == 'n' || next == 'l' || next == 'r' ? '\n' : next;
    }
  }
  return result;
}

}  // namespace

std::string unescape(std::string_view text) {
  std::string result;
  for (std::size_t i = text.starts_with("\\%") ? 1 : 0; i < text.size(); ++i) {
    result += text[i];
    if (text.substr(i).starts_with("\\\\")) ++i;
  }
  return result;
}

std::string shown_label(std::string_view text, const NodeId& node, bool is_record) {
  return decode_entities(trim(without_escapes(text, node, is_record)));
}

std::string saved_label(std::string_view text, const NodeId& node) {
  // The first release knew no other entities, and so left their & as it was.
  return decode_entities(without_escapes(text, node, false), Entities::latin1);
}

std::string html_label(std::string_view html) {
  std::string text;
  for (std::size_t i = 0; i < html.size(); ++i) {
    if (html[i] == '<') {
      const std::string_view tag = html.substr(i + 1, html.find('>', i) - i - 1);
      const std::string name = plain_name(tag.substr(0, tag.find(' ')));
      if (is_one_of(name, "br td tr hr vr")) add_space(text);
      i += tag.size() + 1;
    } else if (html[i] == ' ' || html[i] == '\n' || html[i] == '\t') {
      add_space(text);
    } else {
      text += html[i];
    }
  }
  return decode_entities(trim(text));
}

}  // namespace weft::formats::dot
