#include "stdlib/files/xlsx/zip.hpp"

#include <fmt/core.h>
#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <algorithm>
#include <array>

#include "runtime/support/error.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::xlsx {
namespace {

constexpr std::size_t chunk_size = 1U << 20U;

/// What minizip takes for a file. It reads `in`, or writes `out`.
struct Memory {
  std::string_view in = {};
  std::string out = {};
  std::uint64_t place = 0;

  zlib_filefunc64_def functions() {
    return {[](voidpf self, const void*, int) { return self; },
            [](voidpf, voidpf self, void* to, uLong size) -> uLong {
              Memory& memory = *static_cast<Memory*>(self);
              if (memory.place > memory.in.size()) return 0;
              size = memory.in.copy(static_cast<char*>(to), size, memory.place);
              memory.place += size;
              return size;
            },
            [](voidpf, voidpf self, const void* from, uLong size) -> uLong {
              Memory& memory = *static_cast<Memory*>(self);
              try {
                memory.out.replace(memory.place, size, static_cast<const char*>(from), size);
              } catch (const std::exception&) {
                return 0;
              }
              memory.place += size;
              return size;
            },
            [](voidpf, voidpf self) -> ZPOS64_T { return static_cast<Memory*>(self)->place; },
            [](voidpf, voidpf self, ZPOS64_T offset, int origin) {
              Memory& memory = *static_cast<Memory*>(self);
              if (origin == ZLIB_FILEFUNC_SEEK_SET) memory.place = 0;
              if (origin == ZLIB_FILEFUNC_SEEK_END) {
                memory.place = memory.in.size() + memory.out.size();
              }
              memory.place += offset;
              return 0L;
            },
            [](voidpf, voidpf) { return 0; },
            [](voidpf, voidpf) { return 0; },
            this};
  }
};

void require_sound(bool is_sound) {
  if (!is_sound) {
    throw Error("this is no sound zip archive, as a workbook is",
                "the file may be cut off, or be text under another name");
  }
}

}  // namespace

struct Archive::State {
  struct Entry {
    unz64_file_pos place;
    std::uint64_t size;
  };

  Memory memory;
  std::unique_ptr<void, int (*)(unzFile)> file{nullptr, unzClose};
  std::map<std::string, Entry> entries;
};

Archive::Archive(std::string_view bytes, Reading& reading)
    : state_(std::make_unique<State>()), reading_(reading) {
  state_->memory.in = bytes;
  zlib_filefunc64_def functions = state_->memory.functions();
  state_->file.reset(unzOpen2_64("", &functions));
  unzFile file = state_->file.get();
  require_sound(file != nullptr);
  for (int status = unzGoToFirstFile(file); status == UNZ_OK; status = unzGoToNextFile(file)) {
    std::array<char, 256> name{};
    unz_file_info64 info;
    State::Entry entry{};
    require_sound(unzGetCurrentFileInfo64(file, &info, name.data(), name.size() - 1, nullptr, 0,
                                          nullptr, 0) == UNZ_OK &&
                  unzGetFilePos64(file, &entry.place) == UNZ_OK);
    reading.spend(name.size());
    entry.size = info.uncompressed_size;
    std::ranges::replace(name, '\\', '/');
    state_->entries.emplace(lower_case(name.data()), entry);
  }
}

Archive::~Archive() = default;

void Archive::count(std::size_t bytes) {
  if (bytes > max_unpacked - unpacked_) {
    throw OutOfReach(fmt::format("this workbook unpacks to more than {} GiB", max_unpacked >> 30U),
                     "save its sheets as CSV");
  }
  unpacked_ += bytes;
  reading_.spend(bytes);
}

std::optional<std::string> Archive::read(std::string_view path) {
  const auto found = state_->entries.find(lower_case(path));
  if (found == state_->entries.end()) return std::nullopt;
  const auto [place, size] = found->second;
  count(size);
  unzFile file = state_->file.get();
  require_sound(unzGoToFilePos64(file, &place) == UNZ_OK && unzOpenCurrentFile(file) == UNZ_OK);
  std::string content;
  while (content.size() < size) {
    reading_.poll();
    const std::size_t done = content.size();
    content.resize(std::min<std::size_t>(size, done + chunk_size));
    const auto wanted = static_cast<int>(content.size() - done);
    require_sound(unzReadCurrentFile(file, content.data() + done, wanted) == wanted);
  }
  // This checks the sum.
  require_sound(unzCloseCurrentFile(file) == UNZ_OK);
  return content;
}

std::string zip(const std::vector<std::pair<const char*, std::string>>& parts,
                const Budget& budget) {
  Memory memory;
  zlib_filefunc64_def functions = memory.functions();
  const auto close = [](zipFile file) { return zipClose(file, nullptr); };
  std::unique_ptr<void, int (*)(zipFile)> file(
      zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions), close);
  // In memory, nothing else can fail.
  const auto check = [](int status) { status == ZIP_OK ? void() : throw std::bad_alloc(); };
  zip_fileinfo info{};
  info.tmz_date.tm_year = 1980;
  info.tmz_date.tm_mday = 1;
  for (const auto& [path, content] : parts) {
    check(zipOpenNewFileInZip(file.get(), path, &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                              Z_DEFAULT_COMPRESSION));
    for (std::size_t done = 0; done < content.size(); done += chunk_size) {
      budget.poll();
      check(zipWriteInFileInZip(file.get(), content.data() + done,
                                std::min(chunk_size, content.size() - done)));
    }
    check(zipCloseFileInZip(file.get()));
  }
  check(close(file.release()));
  return std::move(memory.out);
}

}  // namespace weft::formats::xlsx
