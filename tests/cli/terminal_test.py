"""The REPL, progress and colour, through a real pseudo-terminal."""

import fcntl
import os
import pty
import re
import select
import signal
import struct
import subprocess
import sys
import tempfile
import termios
import time
import unittest
from pathlib import Path

WEFT = str(Path(sys.argv.pop(1)).resolve())
PATIENCE = 60
PROMPT = r"\n(weft> |  \.\.\. )$"
SPIN = "fn spin(n) = n == 0 or spin(n - 1) and spin(n - 1)"
UP, CTRL_C, CTRL_D = "\x1b[A", "\x03", "\x04"


class Terminal:
    """The program on a terminal of its own, at home in a folder."""

    def __init__(self, folder, arguments, variables):
        self.pid, self.keys = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", 24, 100, 0, 0))
            os.chdir(folder)
            os.execve(WEFT, [WEFT, *arguments], {"HOME": folder, "TERM": "xterm", **variables})
        self.unread = b""
        self.status = None

    def read_more(self):
        if not select.select([self.keys], [], [], PATIENCE)[0]:
            raise AssertionError(f"nothing follows {self.unread!r}")
        try:
            self.unread += os.read(self.keys, 1 << 16).replace(b"\r\n", b"\n")
            return True
        except OSError:
            return False

    def expect(self, pattern):
        """What the program wrote, up to the end of the pattern."""
        while not (found := re.search(pattern.encode(), self.unread)):
            assert self.read_more(), f"it ended before {pattern!r}: {self.unread!r}"
        seen, self.unread = self.unread[: found.end()], self.unread[found.end() :]
        return seen.decode()

    def expect_prompt(self):
        """libedit takes over the keyboard only after it has shown the prompt."""
        seen = self.expect(PROMPT)
        for _ in range(PATIENCE * 200):
            if not termios.tcgetattr(self.keys)[3] & termios.ICANON:
                break
            time.sleep(0.005)
        return seen

    def press(self, keys):
        os.write(self.keys, keys.encode())

    def enter(self, keys):
        """What is shown between the line and the next prompt."""
        self.press(keys + "\n")
        return "\n".join(self.expect_prompt().split("\n")[1:-1])

    def finish(self):
        """The exit status, and the rest of the output."""
        while self.read_more():
            pass
        self.status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        return self.status, self.unread.decode()

    def close(self):
        if self.status is None:
            os.kill(self.pid, signal.SIGKILL)
            os.waitpid(self.pid, 0)
        os.close(self.keys)


class TerminalTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def start(self, *arguments, **variables):
        terminal = Terminal(str(self.folder), arguments, variables)
        self.addCleanup(terminal.close)
        return terminal

    def repl(self, *arguments):
        terminal = self.start(*arguments, NO_COLOR="1")
        terminal.expect_prompt()
        return terminal

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text)

    def run_piped(self, *arguments):
        return subprocess.run([WEFT, *arguments], cwd=self.folder, capture_output=True, text=True)

    def test_values_and_ans(self):
        repl = self.repl()
        self.assertEqual(repl.enter("6 * 7"), "42")
        self.assertEqual(repl.enter("let x = 1"), "")
        self.assertEqual(repl.enter("ans + x"), "43")
        self.assertEqual(repl.enter('"Kraków"'), "Kraków")
        repl.press(CTRL_D)
        self.assertEqual(repl.finish()[0], 0)

    def test_an_unfinished_input_goes_on_and_a_wrong_one_does_not(self):
        repl = self.repl()
        for lines in (["[1,", "2][1]"], ["1 +", "1"], ["if false then 1", "else 2"], ["{", "", "\t2 }"]):
            self.assertEqual([repl.enter(line) for line in lines], [""] * (len(lines) - 1) + ["2"])
        for wrong in ("1 + )", '"open', "[1 2"):
            self.assertRegex(repl.enter(wrong), "^error: ")
            self.assertEqual(repl.enter("3"), "3")

    def test_a_failed_input_changes_nothing(self):
        repl = self.repl()
        repl.enter("let x = 1; fn f() = x; 5")
        self.assertIn("division by zero", repl.enter("let x = 2; let y = 3; fn f() = 0; 1 / 0"))
        self.assertEqual(repl.enter(":list"), "ans = 5\nf = <function f()>\nx = 1")
        self.assertEqual(repl.enter("f()"), "1")

    def test_a_function_keeps_a_value_whose_name_is_taken_again(self):
        repl = self.repl()
        for line in ("let xs = [1]", "let f = () => xs", "let xs = [2]", "let xs = [3]"):
            repl.enter(line)
        self.assertEqual(repl.enter("f() + xs"), "[1, 3]")

    def test_ctrl_c_stops_work_or_drops_the_input_and_keeps_names(self):
        repl = self.repl()
        repl.enter(SPIN)
        repl.press('print("go" + "ing"); spin(99)\n')
        repl.expect("going")
        repl.press(CTRL_C)
        self.assertIn("error: interrupted", repl.expect_prompt())
        repl.enter("[1,")
        repl.press(CTRL_C)
        self.assertRegex(repl.expect_prompt(), "weft> $")
        self.assertEqual(repl.enter("spin(3)"), "true")

    def test_limits_hold_for_each_input(self):
        repl = self.repl("--timeout", "0.5")
        repl.enter(SPIN)
        for _ in range(2):
            self.assertIn("the time limit of 0.5 s is reached", repl.enter("spin(99)"))
            self.assertEqual(repl.enter("spin(3)"), "true")

    def test_completion(self):
        self.write("nets/answer.weft", "let answer = {height: 42}")
        repl = self.repl()
        repl.enter(":lo\t ne\tan\t")
        self.assertEqual(repl.enter("answ\t.h\t"), "42")
        self.assertEqual(repl.enter("unrelia\t(arc(0.75), termi\t[0, 1])"), "0.25")
        self.assertEqual(repl.enter('"ne\t\t"'), "nets/answer.weft")
        repl.press("tour_\t")
        repl.expect("tour_length  tour_probability")

    def test_history_is_kept_and_shared(self):
        first, second = self.repl(), self.repl()
        first.enter('"Łódź" + "!"')
        second.enter("2 + 2")
        self.assertEqual(first.enter(UP), "Łódź!")
        third = self.repl()
        third.press(UP + UP + "\n")
        self.assertIn("\n4\n", third.expect_prompt())

    def test_an_input_of_several_lines_is_recalled_whole(self):
        repl = self.repl()
        for line in ("sum([1,  # One.", "2,", "3])"):
            repl.enter(line)
        self.assertRegex(repl.enter(UP + " * 7"), r"\n42$")
        self.assertRegex(self.repl().enter(UP + " + 1"), r"\n43$")

    def test_keys_move_by_words_and_type_nothing(self):
        repl = self.repl()
        left, right, home, end = "\x1b[1;5D", "\x1b[1;5C", "\x1b[1~", "\x1b[4~"
        for keys, value in {
            f"10 + 20{left}1": "130",
            "10 + 20\x1b[1;3D\x1bOd1": "130",
            f"10 + 20{home}{right}0{end}0": "300",
            f"10 + 20{home}\x1b[3;5~1": "21",
            "1\x1b[5~\x1b[2~\x1b[15~\x1bOP\x1b[Z\x1b[6;5~2\x1b[1;2D3": "132",
        }.items():
            self.assertEqual(repl.enter(keys), value, repr(keys))

    def test_a_command_without_its_colon(self):
        repl = self.repl()
        for typed, meant in {"help": ":help", "help(ring)": ":help ring", "quit": ":quit", "exit()": ":quit"}.items():
            self.assertIn(f"hint: write {meant}", repl.enter(typed))
        repl.enter("let help = 7")
        self.assertEqual(repl.enter("help"), "7")

    def test_commands(self):
        repl = self.repl()
        self.assertRegex(repl.enter(":help"), r"(?s) unreliability\b.*:save FILE")
        self.assertRegex(repl.enter(":help ring"), r"(?s)^ring\(n, link.*Cost: .*\n> ")
        self.assertIn("did you mean 'ring'", repl.enter(":help rign"))
        self.assertIn("did you mean ':list'", repl.enter(":lsit"))
        self.assertEqual(repl.enter(":load"), "error: write :load FILE")
        self.assertIn("there is no such file", repl.enter(":load absent.weft"))
        self.assertRegex(repl.enter(":time 1 + 1"), r"^2\ntook \d+\.\d+ s$")
        repl.press(":quit\n")
        self.assertEqual(repl.finish()[0], 0)

    def test_a_saved_script_does_what_the_inputs_did(self):
        self.write("my {lib}/part.weft", "let part = 100")
        self.write("my {lib}/main.weft", 'import "part.weft"; import "./part.weft"\nlet home = here')
        repl = self.repl()
        for line in (
            ":load my {lib}/main.weft",
            "fn f(n) = n + 1",
            "(f(1) + 1) * 2  # A comment.",
            "let a = ans",
            "1 / 0",
            "fn f(n) = if n == 0 then 0 else 10 + f(n - 1)",
            "let b = len([0]); let c = 0",
            "fn len(x) = 7; let c = len([0]); c + 1",
        ):
            repl.enter(line)
        shown = repl.enter("print(a, b, c, ans, f(2), part, home)")
        self.assertEqual(shown, "6 1 7 8 20 100 my {lib}")
        self.assertEqual(repl.enter(":save kept.weft"), "saved kept.weft")
        again = self.run_piped("kept.weft")
        self.assertEqual(again.stdout + again.stderr, shown + "\n")

    def test_save_loses_no_text(self):
        self.write("work.weft", "let precious = 1\n")
        repl = self.repl()
        self.assertIn("exists, and its text would be lost", repl.enter(":save work.weft"))
        for line in (":load work.weft", ":save work.weft", "let x = 2", ":save work.weft"):
            repl.enter(line)
        self.assertEqual((self.folder / "work.weft").read_text(), "let precious = 1\nlet x = 2\n")

    def test_long_values_are_cut_to_the_screen(self):
        repl = self.repl()
        lines = repl.enter("[{n: n, wide: 10 ^ 200} for n in range(500)]").split("\n")
        self.assertEqual((len(lines), max(map(len, lines))), (21, 100))
        self.assertIn("... 481 more lines; print(ans) shows all", lines)
        self.assertRegex(lines[-1], "^499 ")
        self.assertEqual(len(repl.enter("print(ans)").split("\n")), 501)
        self.assertRegex(repl.enter("range(9999)"), r"^\[0, 1, .{1990}\.\.\.\n\.\.\. cut short")

    def test_a_script_shows_progress_on_a_terminal_alone(self):
        script = self.start("-e", SPIN + "; spin(99)", NO_COLOR="1")
        script.expect(r"\rrunning, \d+ s, \d+ MB")
        script.press(CTRL_C)
        status, rest = script.finish()
        self.assertEqual(status, 130)
        self.assertIn("\r\x1b[Kerror: interrupted", rest)
        piped = self.run_piped("--timeout", "1.3", "-e", SPIN + "; spin(99)")
        self.assertRegex(piped.stderr, "^error: the time limit")

    def test_colour(self):
        self.assertIn("\x1b[1;31merror:\x1b[0m", self.start("-e", "1 / 0").finish()[1])
        for variables in ({"NO_COLOR": "1"}, {"TERM": "dumb"}):
            self.assertRegex(self.start("-e", "1 / 0", **variables).finish()[1], "^error: [^\x1b]*$")
        self.assertRegex(self.run_piped("-e", "1 / 0").stderr, "^error: [^\x1b]*$")


if __name__ == "__main__":
    unittest.main()
