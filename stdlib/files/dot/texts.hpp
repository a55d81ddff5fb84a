#pragma once

#include <string>
#include <string_view>

#include "runtime/network/nodes.hpp"

/// What the strings of DOT stand for.
namespace weft::formats::dot {

/// Of an id, a name or a value: undoes "\\", and the "\%" that `save` starts an id with.
[[nodiscard]] std::string unescape(std::string_view text);

/// The text that Graphviz shows for a node's label. The fields of a record have spaces between
/// them.
[[nodiscard]] std::string shown_label(std::string_view text, const NodeId& node, bool is_record);
/// The same for a label in < >.
[[nodiscard]] std::string html_label(std::string_view html);
/// A label that `save` wrote is the very text, whatever the node's shape.
[[nodiscard]] std::string saved_label(std::string_view text, const NodeId& node);

}  // namespace weft::formats::dot
