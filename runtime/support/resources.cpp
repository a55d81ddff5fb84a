#include "runtime/support/resources.hpp"

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <string_view>
#include <thread>

namespace weft {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The start of one of the kernel's small files; empty if there is none. It allocates nothing, so
/// it works when memory has run out.
class KernelFile {
 public:
  explicit KernelFile(const char* path) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return;
    size_ =
        static_cast<std::size_t>(std::max<ssize_t>(read(file, bytes_.data(), bytes_.size()), 0));
    close(file);
  }

  [[nodiscard]] std::string_view text() const { return {bytes_.data(), size_}; }

  /// The number that is its first or second word. Anything else, like "max" or -1, is `unlimited`.
  [[nodiscard]] double number(int word = 0) const {
    const std::string_view rest = text().substr(word == 0 ? 0 : text().find(' ') + 1);
    unsigned long long value = 0;
    std::from_chars(rest.data(), rest.data() + rest.size(), value);
    return value > 0 ? static_cast<double>(value) : unlimited;
  }

 private:
  std::array<char, 4096> bytes_{};
  std::size_t size_ = 0;
};

struct Share {
  double memory = unlimited;
  double cores = unlimited;
};

/// Narrows the share by a control group and all above it.
void heed_group(const std::string& root, std::string_view controllers, std::string_view group,
                Share& share) {
  const bool unified = controllers.empty();
  const bool has_memory = controllers == "memory";
  const bool has_cores = controllers == "cpu" || controllers.starts_with("cpu,");
  for (;; group = group.substr(0, group.rfind('/'))) {
    const std::string folder =
        root + "/sys/fs/cgroup/" + std::string(controllers) + std::string(group) + '/';
    const auto file = [&](const char* name) { return KernelFile((folder + name).c_str()); };
    const auto heed_quota = [&](double quota, double period) {
      if (period != unlimited) share.cores = std::min(share.cores, std::ceil(quota / period));
    };
    if (unified) {
      share.memory = std::min(share.memory, file("memory.max").number());
      const KernelFile quota = file("cpu.max");
      heed_quota(quota.number(0), quota.number(1));
    } else if (has_memory) {
      share.memory = std::min(share.memory, file("memory.limit_in_bytes").number());
    } else if (has_cores) {
      heed_quota(file("cpu.cfs_quota_us").number(), file("cpu.cfs_period_us").number());
    }
    if (!group.starts_with('/')) return;
  }
}

Share container_share(const std::string& root) {
  Share share;
  // Each line is "id:controllers:group".
  const KernelFile groups((root + "/proc/self/cgroup").c_str());
  for (std::string_view rest = groups.text(); !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line.remove_prefix(line.find(':') + 1);
    heed_group(root, line.substr(0, line.find(':')), line.substr(line.find(':') + 1), share);
  }
  return share;
}

double page_size() { return static_cast<double>(sysconf(_SC_PAGESIZE)); }

double process_memory() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * page_size();
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) {
      bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    }
  }
  return bytes;
}

double process_cores() {
#ifdef CPU_COUNT
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof(cores), &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

}  // namespace

Resources available_resources(const std::string& root) {
  const Share share = container_share(root);
  return {static_cast<std::size_t>(std::min(share.memory, process_memory())),
          static_cast<unsigned>(std::min(share.cores, process_cores()))};
}

std::size_t resident_memory() {
  const double pages = KernelFile("/proc/self/statm").number(1);
  return pages == unlimited ? 0 : static_cast<std::size_t>(pages * page_size());
}

}  // namespace weft
