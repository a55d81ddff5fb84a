#!/bin/bash
# Tests the program from outside. Usage: cli_test.sh WEFT
set -u
weft=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1
failures=0

compare() {
  [[ $2 == "$3" ]] && return
  printf 'FAILED %s\nexpected: %s\ngot:      %s\n' "$1" "$2" "$3"
  failures=$((failures + 1))
}

# check STATUS OUTPUT FIRST_LINE_OF_STDERR ARGS...
check() {
  local output
  output=$("$weft" "${@:4}" 2>errors)
  compare "${*:4}" "$1|$2|$3" "$?|$output|$(head -n 1 errors)"
}

echo 'print(args); 7' >args.weft
check 0 '["a", "--json", "-1"]' '' args.weft a --json -1
check 0 '["b"]' '' - b <args.weft
check 0 '7' '[]' --json args.weft
check 0 '["-1", "[2,3]"]' '' -e args -1 '[2,3]'
check 0 '["--x"]' '' -e args -- --x
check 0 '-1' '' -e -1
check 0 '' '' -e 'let x = 1'
check 0 '' '' -e ''
check 0 '[null, true, "1/3", "-inf", 1e-400, 18446744073709551616, {"a": "\n"}]' '' \
  --json -e '[none, true, fraction(1, 3), -inf, 1e-400, 2 ^ 64, {a: "\n"}]'
check 1 '' 'error: a function cannot be written as JSON' --json -e len
check 1 '1' 'error: division by zero' -e 'print(1); 1 / 0'
check 1 '' 'error: cannot read "absent.weft": there is no such file' absent.weft
check 2 '' 'error: there is no option --jsn' --jsn args.weft
check 2 '' 'error: give a script, or code with -e' --json
compare --version 1 "$("$weft" --version | grep -cE '^weft [0-9.]+$')"

check 0 '[]' '' <args.weft

# hints TEXT ARGS...
hints() {
  compare "the hint for ${*:2}" "$1" "$("$weft" "${@:2}" 2>&1 | sed -n 's/^ *= hint: //p')"
}
printf 'from,to\na,b\n' >links.csv
echo 'graph [ node [ id 0 ] ]' >net.GML
for file in links.csv net.GML; do
  hints "this was run as a script; for a network, write: weft report $file" "$file"
done
hints "did you mean 'report'?" reprot links.csv
hints 'write weft --help' help
hints "d([n[0] - 1]) is computed more than once, so name it with 'let'; or --max-memory sets the limit" \
  --max-memory 256M -e 'fn d(n) = if n == [0] then arc() else d([n[0] - 1]) -> d([n[0] - 1]); d([40])'
hints 'if it is meant as text, write "all"' -e 'reliability(ring(3), terminals: all)'
hints 'if it is meant as text, write "Oslo"' -e 'reliability(ring(3), terminals: [0, Oslo])'
hints "did you mean 'hubs'?" -e 'let hubs = [0]; reliability(ring(3), terminals: hbus)'
for code in 'ladder(5, 0.9)' 'chains([2], 0.9)' 'network([[0, 1, 0.9]])' 'replace(ring(3), 0.9)'; do
  hints 'a link is written arc(p: 0.9)' -e "$code"
done
hints 'load(path) gives the network in a file' -e 'reliability("links.csv")'
for change in 't = t + x' 't += x' 'if x > 0 then t = x else 0'; do
  hints 'a loop cannot change a value; use sum([... for x in xs]), or fold(xs, start, (so_far, x) => ...)' \
    -e "let t = 0; for x in [1] { $change }"
done

spin='fn f(n) = n == 0 or f(n - 1) and f(n - 1); f(99)'
check 1 '' 'error: the time limit of 0.05 s is reached' --timeout 0.05 -e "$spin"
check 1 '' 'error: the memory limit of 64 MB is reached' --max-memory 64M \
  -e 'fn tree(n) = if n == 0 then 0 else [tree(n - 1), tree(n - 1)]; len(tree(24))'
check 0 1 '' --threads 3 --timeout 1e3 --max-memory 1.5GiB -e 1
for wrong in 0 1.5 1025 two ''; do
  check 2 '' "error: --threads takes a whole number from 1 to 1024, not '$wrong'" \
    --threads "$wrong" -e 1
done
for wrong in 512 -1G 8X 1e30 nan; do
  check 2 '' "error: --max-memory takes a size of 1M or more, such as 500M or 8G, not '$wrong'" \
    --max-memory="$wrong" -e 1
done
for wrong in 0 5m nan; do
  check 2 '' "error: --timeout takes a number of seconds above 0, not '$wrong'" \
    --timeout "$wrong" -e 1
done

printf '\xef\xbb\xbflet a = 1\r\nprint(a)\r\n' >windows.weft
check 0 1 '' windows.weft
check 0 1 '' - <windows.weft

{ echo 'print(0' && yes '+ 1' | head -n 1000000 && echo ')'; } >long.weft
check 0 1000000 '' long.weft

"$weft" -e 1 >/dev/full 2>errors
compare 'a full disk' '1|error: cannot write the output: No space left on device' "$?|$(cat errors)"

mkfifo started
"$weft" -e "print(\"go\"); $spin" >started 2>errors &
read -r _ <started
kill -INT $!
wait $!
compare Ctrl-C '130|error: interrupted' "$?|$(head -n 1 errors)"

((failures == 0))
