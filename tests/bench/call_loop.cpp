// Asks the C API for the reliability of one arc, as many times as argv[1] says.
#include <cstdio>
#include <string>
#include <weft/weft.hpp>

int main(int /*count*/, char** words) {
  weft::Engine engine;
  const weft::Value link = engine.call("arc", 0.5);
  double sum = 0;
  for (long left = std::stol(words[1]); left > 0; --left) {
    sum += engine.call("reliability", link).as<double>();
  }
  std::printf("%.1f\n", sum);
}
