/* A C program that embeds Weft. */
#include <stdio.h>
#include <weft/weft.h>

static bool print(void* stream, const char* text, size_t size) {
  return fwrite(text, 1, size, stream) == size;
}

static weft_value* downtime(void* rate, weft_engine* engine, const weft_value* const* arguments) {
  double km = 0;
  if (!weft_to_real(arguments[0], &km)) return weft_fail(engine, "km must be a number");
  return weft_real(engine, km * *(double*)rate);
}

int main(void) {
  weft_engine* engine = weft_new();
  if (engine == NULL) return 1;
  double rate = 1e-4;
  const char* parameters[] = {"km"};
  weft_on_print(engine, print, stdout);
  weft_define(engine, "downtime", 1, parameters, downtime, &rate);

  weft_value* result = weft_evaluate(engine,
                                     "let route = arc(q: downtime(120)) -> arc(q: downtime(80))\n"
                                     "print(route | route)\n"
                                     "unreliability(route | route)",
                                     "routes.weft");
  double down = 0;
  const bool answered = weft_to_real(result, &down);
  if (answered) printf("two routes are down %g\n", down);
  if (result == NULL) fputs(weft_last_error(engine)->report, stderr);

  weft_release(result);
  weft_free(engine);
  return answered ? 0 : 1;
}
