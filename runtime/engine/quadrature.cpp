// Adaptive Clenshaw-Curtis quadrature over the logarithm of the variable. Unlike Gauss's, its
// points include the ends of a panel, so no step of a falling function can hide beside them.
#include "runtime/engine/quadrature.hpp"

#include <cmath>
#include <numbers>

#include "runtime/support/error.hpp"

namespace weft {
namespace {

constexpr int intervals = 16;
constexpr double widest_panel = 3;
constexpr double tolerance = 1e-11;
constexpr double most_panels = 100'000;

struct Panel {
  double start;
  double width;
  Real integral = 0;
  Real error = 0;
};

/// Point i of a rule on [0, 1].
double point(int i) { return (1 - std::cos(std::numbers::pi * i / intervals)) / 2; }

/// The weight of point i, in the rule of n intervals on [0, 1].
double weight(int i, int n) {
  double sum = 1;
  for (int k = 1; 2 * k <= n; ++k) {
    sum -= (2 * k == n ? 1 : 2) * std::cos(2 * std::numbers::pi * k * i / n) / (4 * k * k - 1);
  }
  return (i == 0 || i == n ? 0.5 : 1) * sum / n;
}

/// Fills in the panels. The error is the gap to the rule on every other point.
void measure(std::span<Panel> panels, const Integrand& integrand) {
  std::vector<Real> points;
  for (const Panel& panel : panels) {
    for (int i = 0; i <= intervals; ++i) {
      points.push_back(exp(Real(panel.start + panel.width * point(i))));
    }
  }
  const std::vector<Real> values = integrand(points);
  std::size_t next = 0;
  for (Panel& panel : panels) {
    Real coarse;
    for (int i = 0; i <= intervals; ++i, ++next) {
      const Real term = values[next] * points[next] * panel.width;
      panel.integral += term * weight(i, intervals);
      if (i % 2 == 0) coarse += term * weight(i / 2, intervals / 2);
    }
    panel.error = abs(panel.integral - coarse);
  }
}

void require_few(double panels) {
  if (!(panels <= most_panels)) {
    throw OutOfReach("these lifetimes are spread too widely to integrate");
  }
}

}  // namespace

Real integrate_falling(const Integrand& integrand, double first, double last,
                       const Budget& budget) {
  const double count = std::ceil((last - first) / widest_panel);
  require_few(count);
  std::vector<Panel> panels;
  panels.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) panels.push_back({first + i * widest_panel, widest_panel});
  for (std::size_t measured = 0;;) {
    budget.poll();
    require_few(static_cast<double>(panels.size()));
    measure(std::span(panels).subspan(measured), integrand);
    Real total;
    for (const Panel& panel : panels) total += panel.integral;
    std::vector<Panel> halves;
    std::erase_if(panels, [&](const Panel& panel) {
      const bool is_rough = panel.error > tolerance * total;
      if (is_rough) {
        halves.insert(halves.end(), {{panel.start, panel.width / 2},
                                     {panel.start + panel.width / 2, panel.width / 2}});
      }
      return is_rough;
    });
    if (halves.empty()) return total;
    measured = panels.size();
    panels.insert(panels.end(), halves.begin(), halves.end());
  }
}

}  // namespace weft
