#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/network/attributes.hpp"
#include "runtime/network/terms.hpp"
#include "runtime/support/error.hpp"

namespace weft::formats {

/// Counted from 1.
using Line = std::size_t;

/// One thing that a file says about a node or an edge.
struct Attribute {
  std::string_view name;
  AttributeValue value;
};
using Attributes = std::span<const Attribute>;

/// The first of this name; null if there is none.
const Attribute* find_attribute(Attributes attributes, std::string_view name);

/// Those that give an arc without p or q its lifetime, under the names that `arc` has for them:
/// mttf, with mttr if it is there; or else scale and shape, if both are numbers.
std::vector<const Attribute*> lifetime_attributes(Attributes attributes);

/// Where a value of each arc comes from. With neither member, an attribute of its own name.
struct Setting {
  std::optional<Number> number;
  std::optional<std::string> attribute;

  [[nodiscard]] bool is_given() const { return number || attribute; }
};

struct ArcSettings {
  Setting p;
  Setting q;
  Setting length;
  Setting capacity;
};

/// Turns the attributes of each edge into its arc.
class ArcMaker {
 public:
  explicit ArcMaker(const ArcSettings& settings);

  /// The arc of the next edge. Throws Error for a value that does not suit.
  Network make(Attributes attributes, Line line);

  /// The name under which scripts see an attribute; empty if the arc's own field stands for it.
  [[nodiscard]] std::string kept_name(std::string_view name) const;

  struct Gap {
    Line first_line;
    Error error;
  };
  /// An attribute that some edges lacked, though it was named or others had it.
  [[nodiscard]] std::optional<Gap> gap(const std::vector<std::string>& kept_names) const;

 private:
  struct Field {
    std::string_view name;
    Setting setting;
    bool is_read = true;
    /// The attribute's name in the file, once an edge had it.
    std::string spelling = {};
    std::size_t missing = 0;
    Line first_missing = 0;

    [[nodiscard]] const Attribute* find(Attributes attributes) const;
    std::optional<Number> read(Attributes attributes, bool is_share);
    void count_missing(Line line);
  };

  Probability probability(Attributes attributes);
  Network shared_arc(Probability probability, Number length, Number capacity);

  Field p_;
  Field q_;
  Field length_;
  Field capacity_;
  std::size_t count_ = 0;
  /// The latest arc for each hash. Equal arcs share a term, which is then solved only once.
  std::vector<Network> recent_;
};

}  // namespace weft::formats
