#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/eval/call.hpp"
#include "runtime/eval/signature.hpp"

namespace weft {

/// Everything about one function of a library. The tests run `example`, and check that it shows
/// `result` as `weft -e` would.
struct Definition {
  std::string name;
  std::vector<Parameter> parameters = {};
  std::string description = {};
  std::string cost = {};
  std::string example = {};
  std::string result = {};
  Body body = {};
};

/// What the manual says about a name.
struct ReferenceEntry {
  std::string topic;
  std::string name;
  std::string signature;
  std::string description;
  std::string cost;
  std::string example;
  std::string result;
};

/// The names that scripts can use without defining them. A name that starts with `_` is seen only
/// by the parts of the library that are written in Weft.
class Library {
 public:
  struct Topic {
    std::string title;
    std::vector<Definition> functions;
    std::vector<std::string> scripts;
  };

  /// What is defined from now on belongs to this topic.
  void begin_topic(std::string title) { topics_.push_back({std::move(title), {}, {}}); }

  /// Throws `std::logic_error` unless the body takes one `Argument` for each parameter.
  void define(Definition definition);

  /// Adds the names of a script. It sees every native function, and the scripts added before it.
  /// The comment above a name describes it, and ends with lines that start with "cost:",
  /// "example:" and "result:". An error inside is shown at the user's call.
  void define_in_weft(std::string_view script);

  [[nodiscard]] const std::vector<Topic>& topics() const { return topics_; }
  /// An entry for each name that scripts see, by topic.
  [[nodiscard]] std::vector<ReferenceEntry> reference() const;

  [[nodiscard]] static bool is_hidden(std::string_view name) { return name.starts_with('_'); }

 private:
  std::vector<Topic> topics_ = std::vector<Topic>(1);
};

}  // namespace weft
