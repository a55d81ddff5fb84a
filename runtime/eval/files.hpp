#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace weft {

/// The one way from a script to files. This class denies all access; a host grants some by giving
/// its engine `disk_files()`, or a class of its own. Failures are `Error`s that name the file.
class Files {
 public:
  Files() = default;
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  virtual ~Files() = default;

  /// The bytes of a file.
  [[nodiscard]] virtual std::string read(const std::string& path) const;
  /// Makes or replaces a file. If that fails, an old file stays whole.
  virtual void write(const std::string& path, std::string_view bytes) const;
  /// Whether the library may start another program, as `draw` does Graphviz.
  [[nodiscard]] virtual bool allows_programs() const { return false; }
  /// A name that is the same for every path to one file.
  [[nodiscard]] virtual std::string identify(const std::string& path) const { return path; }
};

/// Access to every file that the process may use.
std::shared_ptr<const Files> disk_files();

/// The rest of an open stream, which errors call `name`.
std::string read_all(std::FILE* stream, const std::string& name);

/// The folder part of a path; "." if it has none.
std::string folder_of(const std::string& path);
/// The path as seen from a folder.
std::string path_from(const std::string& folder, const std::string& path);

}  // namespace weft
