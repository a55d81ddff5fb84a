"""A Python program that embeds Weft, by ctypes. Usage: host.py [PATH_OF_LIBWEFT]"""

import ctypes
import json
import sys
from ctypes import POINTER, c_char_p, c_void_p
from decimal import Decimal
from typing import Any


class Failure(ctypes.Structure):
    """The first fields of weft_error."""

    _fields_ = [("message", c_char_p), ("hint", c_char_p), ("report", c_char_p)]


class WeftError(Exception):
    pass


class Engine:
    def __init__(self, path: str) -> None:
        self.api = ctypes.CDLL(path)
        self.declare("weft_new", c_void_p)
        self.declare("weft_free", None, c_void_p)
        self.declare("weft_evaluate", c_void_p, c_void_p, c_char_p, c_char_p)
        self.declare("weft_json", c_void_p, c_void_p, c_void_p)
        self.declare("weft_to_string", c_char_p, c_void_p, c_void_p)
        self.declare("weft_release", None, c_void_p)
        self.declare("weft_last_error", POINTER(Failure), c_void_p)
        self.engine = self.api.weft_new()
        if not self.engine:
            raise MemoryError

    def declare(self, name: str, result: Any, *arguments: Any) -> None:
        function = getattr(self.api, name)
        function.restype = result
        function.argtypes = arguments

    def close(self) -> None:
        self.api.weft_free(self.engine)

    def evaluate(self, code: str) -> Any:
        """The value of the code. Reals come as Decimals, since a float would turn 1e-400 into 0."""
        value = self.api.weft_evaluate(self.engine, code.encode(), None)
        text = value and self.api.weft_json(self.engine, value)
        try:
            if not text:
                raise WeftError(self.api.weft_last_error(self.engine).contents.message.decode())
            return json.loads(self.api.weft_to_string(text, None), parse_float=Decimal)
        finally:
            self.api.weft_release(text)
            self.api.weft_release(value)


def main() -> None:
    engine = Engine(sys.argv[1] if len(sys.argv) > 1 else "libweft.so.0")
    engine.evaluate("let route = arc(q: 0.012) -> arc(q: 0.008)")
    for routes in (2, 1000):
        down = engine.evaluate(f"unreliability(parallel(route, times: {routes}))")
        print(f"{routes} routes are down {down:.5e}")
    try:
        engine.evaluate("unreliability(rout)")
    except WeftError as error:
        print(error)
    engine.close()


if __name__ == "__main__":
    main()
