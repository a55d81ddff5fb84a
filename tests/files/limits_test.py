"""Both sides of each limit of docs/limits.md. Past one, the answer is an error and never a crash."""

import os
import resource
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

WEFT = str(Path(sys.argv.pop(1)).resolve())
ADDRESS_SPACE = 4 << 30
# Far more than any case needs: it only turns a hang into a failure.
SECONDS = 300


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))


# A sanitizer reserves terabytes of addresses. There, --max-memory is the only cap.
CAN_CAP = subprocess.run([WEFT, "-e", "1"], preexec_fn=cap_memory, capture_output=True).returncode == 0


class Limits(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def weft(self, *arguments, memory="2G", stdout=subprocess.PIPE):
        return subprocess.run([WEFT, "--max-memory", memory, *arguments], cwd=self.folder,
                              stdout=stdout, stderr=subprocess.PIPE, text=True, timeout=SECONDS,
                              preexec_fn=cap_memory if CAN_CAP else None)

    def run_code(self, code, *options, **how):
        (self.folder / "main.weft").write_text(code)
        return self.weft(*options, "main.weft", **how)

    def gives(self, code, output, **how):
        result = self.run_code(code, **how)
        self.assertEqual((result.returncode, result.stderr, result.stdout), (0, "", f"{output}\n"))

    def assert_error(self, result, message, way_on=None):
        self.assertEqual(result.returncode, 1, result.stderr[:1000])
        self.assertRegex(result.stderr.splitlines()[0], "^error: .*" + message)
        if way_on is not None:
            self.assertRegex(result.stderr, "= hint: .*" + way_on)

    def refuses(self, code, message, way_on=None, **how):
        self.assert_error(self.run_code(code, **how), message, way_on)

    def test_source_size(self):
        self.gives("# " + "x" * (8 << 20) + "\nprint(1)", 1)
        with open(self.folder / "large.weft", "wb") as file:
            file.write(b" " * ((256 << 20) + 1))
        self.assert_error(self.weft("large.weft", memory="3G"), "larger than 256 MiB")

    def test_a_file_that_never_ends(self):
        self.assert_error(self.weft("/dev/zero", memory="64M"), "limit", "--max-memory")
        self.refuses('load("/dev/zero")', "limit", "--max-memory", memory="64M")

    def test_nesting(self):
        self.gives("print(" + "(" * 250 + "1" + ")" * 251, 1)
        for opening in ("(", "[", "{", "{a: ", "-", "not ", "x => ", "2 ^ ", "if true then ", '"{'):
            with self.subTest(opening):
                self.refuses(opening * 200_000, "nested more than 256 deep", "let")

    def test_call_depth(self):
        down = "fn down(n) = if n == 0 then 0 else 1 + down(n - 1)\n"
        self.gives(down + "print(down(5999000))", 5999000)
        self.refuses(down + "down(6000000)", "calls nest more than 6000000 deep")

    def test_imports(self):
        for level in range(101):
            (self.folder / f"{level}.weft").write_text(f'import "{level + 1}.weft"')
        (self.folder / "101.weft").write_text("print(1)")
        self.gives('import "2.weft"', 1)
        self.refuses('import "1.weft"', "imports nest more than 100 deep")
        (self.folder / "101.weft").write_text('import "100.weft"')
        self.refuses('import "100.weft"', "cycle")

    def test_list_size(self):
        self.gives("print(len(range(10 ^ 7)))", 10**7)
        self.refuses("range(10 ^ 13)", "this list needs about .* and the limit is", "--max-memory")
        for start in ('"ab"', "[1]"):
            self.refuses(f"fold(range(60), {start}, (x, i) => x + x)", "limit", "--max-memory",
                         memory="64M")

    def test_values_that_share_their_parts(self):
        doubled = "let x = fold(range(60), [1], (x, i) => [x, x])\n"
        self.gives(doubled + "print(len(x))", 2)
        self.refuses(doubled + "string(x)", "limit", "--max-memory", memory="64M")

    def test_integer_size(self):
        self.gives("print(2 ^ 33000000 % 1000)", pow(2, 33_000_000, 1000))
        for code in ("7 ^ (10 ^ 13)", "2 ^ 34000000", "let x = 2 ^ 17000000; x * x"):
            self.refuses(code, r"digits, and the limit is 1\.01e\+07", "reals")

    def test_expansion(self):
        huge = "let g = series(arc(q: 1e-20), times: 10 ^ 15)\n"
        self.gives(huge + 'print(arc_count(g), "{unreliability(g):.3e}")', f"{10**15} 1.000e-05")
        self.gives("print(len(shortest_path(series(arc(), times: 200000))))", 200001)
        for question in ("arcs(g)", "nodes(g)", "importance(g)", "estimate(g)", "min_cut(g)",
                         "unreliability_bounds(g)", "replace(g, a => arc())"):
            self.refuses(huge + question, "20000000", "its ends")

    def test_width(self):
        ask = 'print("{{unreliability({}, terminals: "all"):.3f}}")'.format
        self.gives('print(explain(grid(15, 15, arc(0.9)), terminals: "all").method)', "tables",
                   memory="16G")
        for network in ("torus(60, 60, arc(0.9))", "complete(17, arc(0.9))"):
            self.refuses(ask(network), "too wide.* the limit is 15", "unreliability_bounds")

    def test_table_size(self):
        ask = 'print("{{unreliability(grid({0}, {0}, arc(q: 1e-9)), terminals: "all"):.3e}}")'.format
        self.gives(ask(9), "4.000e-18", memory="500M")
        self.refuses(ask(17), "its tables need about .* and the limit is", "unreliability_bounds",
                     memory="500M")

    def test_long_loops_heed_the_time(self):
        for code in (
            "fn f(n) = n == 0 or f(n - 1) and f(n - 1); f(99)",
            "sum(fold(range(10 ^ 6), [0], (x, i) => [x[0] + 3 ^ 100000]))",
            "let f = () => fold(range(60), [1], (x, i) => [x, x]); f() == f()",
            'reliability(grid(16, 16, arc(0.9)), terminals: "all")',
            'reliability(torus(6, 60, arc(0.9)), terminals: "all")',
            'polynomial(grid(10, 10), terminals: "all")',
            "component_distribution(series(arc(0.9), times: 99000))",
            "spanning_trees(torus(45, 45))",
            'estimate(torus(30, 30, arc(0.9)), terminals: "all", error: 1e-4)',
        ):
            with self.subTest(code):
                result = self.run_code(code, "--timeout", "0.2")
                self.assert_error(result, "the time limit of 0.2 s is reached", "--timeout")
                # Work that had to be ended from outside cannot tell where it was.
                self.assertIn("--> main.weft:1:", result.stderr)

    def test_stopped_bounds_tell_their_interval(self):
        code = 'unreliability_bounds(torus(20, 20, arc(0.8)), terminals: "all")'
        self.assert_error(self.run_code(code, "--timeout", "0.3"), "so far, .* is between")

    def test_output_that_cannot_be_written(self):
        endless = "for i in range(10 ^ 4) { for j in range(10 ^ 4) { print(j) } }"
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer, "w") as closed, open("/dev/full", "w") as full:
            self.refuses(endless, "cannot write the output: Broken pipe", stdout=closed)
            self.refuses(endless, "cannot write the output: No space left", stdout=full)


if __name__ == "__main__":
    unittest.main()
