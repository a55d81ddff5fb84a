#include "runtime/support/write_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <system_error>

#include "runtime/support/error.hpp"

namespace weft {
namespace {

using Stream = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void cannot_write(const std::string& path, int code) {
  const std::string cause = code == ENOENT   ? "there is no such folder"
                            : code == EISDIR ? "it is a folder"
                                             : std::generic_category().message(code);
  throw Error(fmt::format("cannot write \"{}\": {}", path, cause));
}

bool put(const Stream& stream, std::string_view bytes) {
  return stream &&
         (bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, stream.get()) == 1) &&
         std::fflush(stream.get()) == 0;
}

std::string without_links(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> real(realpath(path.c_str(), nullptr), std::free);
  return real ? real.get() : path;
}

/// Makes a new file in the folder of `target`, because a rename cannot cross file systems.
Stream open_draft(const std::string& target, std::string& name) {
  const std::string folder = target.substr(0, target.rfind('/') + 1);
  for (unsigned attempt = 0;; ++attempt) {
    name = fmt::format("{}.weft-{}-{}.tmp", folder, getpid(), attempt);
    Stream draft(std::fopen(name.c_str(), "wbxe"), std::fclose);
    if (draft || errno != EEXIST) return draft;
  }
}

}  // namespace

void write_file(const std::string& path, std::string_view bytes) {
  if (path.find('\0') != std::string::npos) throw Error("a path cannot hold the character 0");
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    const Stream device(std::fopen(path.c_str(), "wbe"), std::fclose);
    if (!put(device, bytes)) cannot_write(path, errno);
    return;
  }
  if (exists && faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) cannot_write(path, errno);

  const std::string target = without_links(path);
  std::string name;
  const Stream draft = open_draft(target, name);
  if (!draft) cannot_write(path, errno);
  // Some file systems have no permissions, so a failure here is none of the save.
  if (exists) fchmod(fileno(draft.get()), old.st_mode & 0777U);
  if (!put(draft, bytes) || fsync(fileno(draft.get())) != 0 ||
      std::rename(name.c_str(), target.c_str()) != 0) {
    const int code = errno;
    std::remove(name.c_str());
    cannot_write(path, code);
  }
}

}  // namespace weft
