#include "runtime/eval/files.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "runtime/support/error.hpp"
#include "runtime/support/write_file.hpp"

namespace weft {
namespace {

constexpr std::size_t max_file_size = std::size_t{1} << 31U;

[[noreturn]] void cannot_read(const std::string& path, std::string_view cause) {
  throw Error(fmt::format("cannot read \"{}\": {}", path, cause));
}

std::string last_failure() {
  if (errno == ENOENT) return "there is no such file";
  if (errno == EISDIR) return "it is a folder";
  return std::generic_category().message(errno);
}

class DiskFiles : public Files {
 public:
  [[nodiscard]] std::string read(const std::string& path) const override {
    if (path.find('\0') != std::string::npos) throw Error("a path cannot hold the character 0");
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                               std::fclose);
    if (!file) cannot_read(path, last_failure());
    return read_all(file.get(), path);
  }

  void write(const std::string& path, std::string_view bytes) const override {
    write_file(path, bytes);
  }

  [[nodiscard]] bool allows_programs() const override { return true; }

  [[nodiscard]] std::string identify(const std::string& path) const override {
    std::error_code failure;
    const std::filesystem::path canonical = std::filesystem::canonical(path, failure);
    return failure ? path : canonical.string();
  }
};

}  // namespace

std::string Files::read(const std::string& path) const {
  cannot_read(path, "this program gives scripts no access to files");
}

void Files::write(const std::string& path, std::string_view /*bytes*/) const {
  throw Error(fmt::format("cannot write \"{}\": this program lets scripts write no files", path));
}

std::string read_all(std::FILE* stream, const std::string& name) {
  std::string bytes;
  std::array<char, 1U << 14U> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), stream)) {
    if (bytes.size() + count > max_file_size) cannot_read(name, "it is larger than 2 GiB");
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(stream) != 0) cannot_read(name, last_failure());
  return bytes;
}

std::shared_ptr<const Files> disk_files() { return std::make_shared<DiskFiles>(); }

std::string folder_of(const std::string& path) {
  const std::string folder = std::filesystem::path(path).parent_path().string();
  return folder.empty() ? "." : folder;
}

std::string path_from(const std::string& folder, const std::string& path) {
  return folder == "." ? path : (std::filesystem::path(folder) / path).string();
}

}  // namespace weft
