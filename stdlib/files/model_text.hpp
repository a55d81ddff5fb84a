#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "runtime/network/graph.hpp"
#include "stdlib/files/arc_maker.hpp"
#include "stdlib/files/json/cursor.hpp"

/// No format has a place for risks or votes, but each has texts. So `save` gives an arc or a node
/// that has them one attribute, whose text is JSON.
namespace weft::formats {

constexpr std::string_view model_attribute = "weftModel";

/// Its risks, whether it is shared, and the members of its vote; empty if it has none of these.
std::string model_text(const Arc& arc, const Budget& budget);
/// For a node.
std::string model_text(std::span<const Risk> risks);

/// Reads those texts. Throws Error for a malformed one, and if one name has two chances.
class ModelReader {
 public:
  explicit ModelReader(const Budget& budget) : reading_("", budget) {}

  Network apply(std::string_view text, const Arc& arc);
  std::vector<Risk> risks(std::string_view text);

 private:
  struct Part;

  Part read(json::Cursor& cursor, int depth);
  /// Takes in an item of one of its lists.
  void add(Part& whole, std::string_view list, Part part);
  [[nodiscard]] Network make_arc(const Part& part, const Arc& bare) const;

  /// Its own, since the lines of a text are not those of its file.
  Reading reading_;
  ArcMaker arcs_{ArcSettings()};
  std::unordered_map<std::string, Risk> risks_;
};

}  // namespace weft::formats
