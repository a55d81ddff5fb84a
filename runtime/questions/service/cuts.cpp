// The minimal cuts of a service. Each is all that has struck in one lost box.
#include "runtime/questions/service/cuts.hpp"

#include <algorithm>
#include <set>

#include "runtime/questions/service/boxes.hpp"
#include "runtime/support/sort.hpp"

namespace weft {
namespace {

class ServiceCuts {
 public:
  ServiceCuts(const FailingParts& parts, std::span<const Price> prices, std::size_t count,
              std::size_t most_parts)
      : links_(parts), prices_(prices), count_(count), most_parts_(most_parts) {
    for (Links::Cause& cause : links_.causes) {
      sort_stably(cause.parts, {}, [&](PartIndex part) { return prices[part]; });
      // A few walks for each part more in a cut.
      stride_ += prices[cause.parts.front()] / std::ssize(links_.causes) / 4;
    }
  }

  std::vector<PartList> run() {
    Boxes boxes(links_, true);
    for (Price limit = 0; limit < priceless && count_ > 0;) limit = walk(boxes, limit);
    std::vector<PartList> cuts;
    for (const auto& [price, cut] : found_) cuts.push_back(cut);
    return cuts;
  }

 private:
  struct Box {
    Price price = 0;
    std::size_t size = 0;
    bool is_large = true;
  };

  [[nodiscard]] bool is_wanted(Price price) const {
    return found_.size() < count_ || price < found_.rbegin()->first;
  }

  [[nodiscard]] Price price_of(CauseIndex cause) const {
    return prices_[links_.causes[cause].parts.front()];
  }

  /// Finds the cuts up to a price, and gives the next limit.
  Price walk(Boxes& boxes, Price limit) {
    Price least_left = priceless;
    const auto split = [&](const Box& box, CauseIndex cause) -> std::optional<Box> {
      const Price price = box.price + price_of(cause);
      if (box.size == most_parts_ || !is_wanted(price)) return std::nullopt;
      if (price <= limit) return Box{price, box.size + 1, price + 2 * price_of(cause) <= limit};
      least_left = std::min(least_left, price);
      return std::nullopt;
    };
    boxes.walk(Box(), split, [&](const Box& box) {
      if (boxes.is_minimal()) add(boxes.struck(), box.price);
    });
    return is_wanted(least_left) ? least_left + stride_ : priceless;
  }

  /// Each way to take one part of each cause, counted up as the digits of a number.
  void add(const std::vector<CauseIndex>& causes, Price least) {
    std::vector<std::size_t> digits(causes.size());
    const auto parts = [&](std::size_t i) -> const PartList& {
      return links_.causes[causes[i]].parts;
    };
    for (Price price = least;;) {
      PartList cut;
      for (std::size_t i = 0; i < causes.size(); ++i) cut.push_back(parts(i)[digits[i]]);
      std::ranges::sort(cut);
      keep(price, std::move(cut));
      for (std::size_t i = 0;; ++i) {
        if (i == causes.size()) return;
        const Price others = price - prices_[parts(i)[digits[i]]];
        if (++digits[i] == parts(i).size() || !is_wanted(others + prices_[parts(i)[digits[i]]])) {
          digits[i] = 0;
        }
        price = others + prices_[parts(i)[digits[i]]];
        if (digits[i] > 0) break;
      }
    }
  }

  void keep(Price price, PartList cut) {
    constexpr double bytes_in_a_cut = 1000;
    const Budget& budget = links_.parts.question().budget;
    budget.poll();
    budget.require_memory(bytes_in_a_cut * static_cast<double>(found_.size()),
                          "listing these cuts");
    found_.emplace(price, std::move(cut));
    if (found_.size() > count_) found_.erase(std::prev(found_.end()));
  }

  Links links_;
  std::span<const Price> prices_;
  std::size_t count_;
  std::size_t most_parts_;
  Price stride_ = 0;
  std::set<std::pair<Price, PartList>> found_;
};

}  // namespace

std::vector<PartList> service_cuts(const FailingParts& parts, std::span<const Price> prices,
                                   std::size_t count, std::size_t most_parts) {
  return ServiceCuts(parts, prices, count, most_parts).run();
}

}  // namespace weft
