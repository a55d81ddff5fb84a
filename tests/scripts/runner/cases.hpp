#pragma once

#include <string>
#include <vector>

namespace weft::testing {

/// A script, and what running it must show.
struct Case {
  /// Where it stands, as "file:line".
  std::string origin;
  std::string code;
  /// What it prints, followed by its error if it has one.
  std::string expected;
  /// The error is given by its first line alone.
  bool brief_error = false;
  /// A file without which it is skipped.
  std::string needs;
};

/// The cases of a .weft file. A line that starts with "# ---" divides them. In each,
///
///     #> TEXT       is a line that it shows, of its output or of its error;
///     #! MESSAGE    is the message of the error that it ends with;
///     # needs: PATH skips it where that file is absent.
std::vector<Case> script_cases(const std::string& path, const std::string& text);

/// The ```weft snippets of a page. What one shows stands in its comments as above, or in an
/// ```output block that follows it.
std::vector<Case> page_cases(const std::string& path, const std::string& text);

}  // namespace weft::testing
