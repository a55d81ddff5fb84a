#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stdlib/files/reading.hpp"

namespace weft::formats::xlsx {

/// The most that is unpacked from a workbook, in all.
constexpr std::size_t max_unpacked = std::size_t{1} << 30U;

/// A zip archive in memory. It throws Error where that is damaged.
class Archive {
 public:
  Archive(std::string_view bytes, Reading& reading);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive();

  /// By its path, in any case; nothing if there is no such part.
  std::optional<std::string> read(std::string_view path);
  /// Counts what a part unfolds to as unpacked too.
  void count(std::size_t bytes);

 private:
  struct State;
  std::unique_ptr<State> state_;
  Reading& reading_;
  std::size_t unpacked_ = 0;
};

/// Of parts with their paths. The same parts give the same bytes.
std::string zip(const std::vector<std::pair<const char*, std::string>>& parts,
                const Budget& budget);

}  // namespace weft::formats::xlsx
