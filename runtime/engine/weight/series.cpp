#include "runtime/engine/weight/series.hpp"

#include <algorithm>

namespace weft {

Series operator*(const Series& a, const Series& b) {
  if (a.is_zero() || b.is_zero()) {
    return {};
  }
  if (a.terms.size() < b.terms.size()) return b * a;
  Series product{{},
                 a.lowest + b.lowest,
                 std::min(a.max_terms, b.max_terms),
                 a.budget != nullptr ? a.budget : b.budget};
  if (b.terms.size() == 1) {
    product.terms = a.terms;
    product.terms.resize(std::min(a.terms.size(), product.max_terms));
    product.scale(b.terms.front());
    return product;
  }
  product.terms.resize(std::min(a.terms.size() + b.terms.size() - 1, product.max_terms));
  for (std::size_t power = 0; power < product.terms.size(); ++power) {
    if (product.budget != nullptr) product.budget->poll();
    const std::size_t first = power + 1 - std::min(power + 1, b.terms.size());
    const std::size_t end = std::min(power + 1, a.terms.size());
    Real::ProductSum sum(a.terms[first], b.terms[power - first]);
    for (std::size_t i = first + 1; i < end; ++i) {
      sum.add(a.terms[i], b.terms[power - i]);
    }
    product.terms[power] = sum.total();
  }
  return product;
}

Series& Series::operator+=(const Series& other) {
  if (is_zero() || other.is_zero()) {
    return is_zero() ? *this = other : *this;
  }
  if (other.lowest < lowest) {
    terms.insert(terms.begin(), lowest - other.lowest, 0);
    lowest = other.lowest;
  }
  const std::size_t shift = other.lowest - lowest;
  terms.resize(std::max(terms.size(), shift + other.terms.size()));
  for (std::size_t i = 0; i < other.terms.size(); ++i) {
    terms[shift + i] += other.terms[i];
  }
  max_terms = std::min(max_terms, other.max_terms);
  if (budget == nullptr) budget = other.budget;
  return *this;
}

void Series::scale(Real factor) {
  for (Real& term : terms) {
    term *= factor;
  }
}

}  // namespace weft
