// A C++ program that embeds Weft.
#include <iostream>
#include <weft/weft.hpp>

int main() try {
  weft::Engine engine;
  engine.set_limit(WEFT_TIMEOUT, 60);
  engine.on_print([](std::string_view text) { std::cout << "script: " << text; });

  // A script can use the host's values and functions, and the host the script's.
  engine.set("spans", std::vector<double>{120, 80});
  engine.define("downtime", {"km"}, [](double km) { return km * 1e-4; });
  engine.evaluate(R"(
    let route = series([arc(q: downtime(km), length: km) for km in spans])
    fn outage(routes) = unreliability(parallel(route, times: routes))
    print("a route is {distance(route)} km")
  )");
  std::cout << "two routes are down " << engine.call("outage", 2).as<double>() << '\n';

  // The library needs no script.
  const std::vector<std::vector<int>> arcs = {{0, 1}, {1, 2}, {2, 0}};
  const weft::Value triangle = engine.call("network", arcs, engine.call("arc", 0.9));
  const weft::Value joined = engine.call("reliability", triangle, weft::Named{"terminals", "all"});
  std::cout << "a triangle holds with " << joined.as<double>() << '\n';

  try {
    engine.evaluate("arc(p: 99.9)", "typo.weft");
  } catch (const weft::Error& error) {
    std::cout << error.source << ':' << error.line << ':' << error.column << ": " << error.what()
              << '\n';
  }
} catch (const weft::Error& error) {
  std::cerr << error.report;
  return 1;
}
