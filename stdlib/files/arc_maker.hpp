#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/network/attributes.hpp"
#include "runtime/network/terms.hpp"
#include "runtime/support/error.hpp"
#include "stdlib/files/reading.hpp"

namespace weft::formats {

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

/// The error for an attribute that an option names, and that is not among those that arcs have.
Error no_such_attribute(const std::string& name, const std::vector<std::string>& names);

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
  /// A risk with the chance that these give; null if they give none. Throws Error for two.
  Risk make_risk(std::string name, Attributes attributes);

  /// The name under which scripts see an attribute of the last edge; nothing if the arc's own field
  /// stands for it.
  [[nodiscard]] std::optional<std::string> kept_name(std::string_view name) const;

  /// Whether any edge had the attribute for it.
  [[nodiscard]] bool has_lengths() const { return !length_.spelling.empty(); }
  /// An arc of those that were made, with a length from elsewhere.
  Network with_length(const Network& arc, const Number& length);

  /// Deals with the edges that lacked a value, though it was named or others had it. That is an
  /// Error; but for a length or a capacity that was not named, only once a question reads it.
  void settle_gaps(std::vector<Network>& arcs, const std::vector<std::string>& kept_names,
                   bool may_lack_probabilities, Reading& reading) const;

 private:
  struct Field {
    std::string_view name;
    Setting setting;
    bool is_read = true;
    /// The attribute's name in the file, once an edge had it.
    std::string spelling = {};
    /// For each edge so far.
    std::vector<bool> is_missing = {};
    Line first_missing = 0;
    /// Of the first edge that lacks it, if that has a text in its place.
    std::optional<Error> first_text = {};

    const Attribute* find(Attributes attributes);
    std::optional<Number> share(Attributes attributes);
    Number amount(Attributes attributes, Line line);
    void count(bool is_there, Line line);
    /// Moves the reading to the first edge that lacks it.
    [[nodiscard]] std::optional<Error> gap(const std::vector<std::string>& kept_names,
                                           Reading& reading) const;
  };

  Probability probability(Attributes attributes);
  Network shared_arc(Probability probability, Number length, Number capacity);

  Field p_;
  Field q_;
  Field length_;
  Field capacity_;
  /// The latest arc for each hash. Equal arcs share a term, which is then solved only once.
  std::vector<Network> recent_;
};

}  // namespace weft::formats
