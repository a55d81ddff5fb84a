#!/bin/bash
# Checks what the shared library gives and takes. Usage: symbols_test.sh LIBWEFT
set -euo pipefail
header=$(dirname "$0")/../../embed/include/weft/weft.h

symbols() { nm --dynamic --just-symbols --without-symbol-versions "$2" "$1" | sort; }

echo "It exports the functions of weft.h, and nothing else."
diff <(grep -oE '\bweft_[a-z_]+\(' "$header" | tr -d '(' | sort -u) <(symbols "$1" --defined-only)

echo "It cannot exit, print, handle a signal or change the locale."
taken=$(symbols "$1" --undefined-only)
grep -qx iconv_open <<<"$taken"
if grep -xE 'exit|quick_exit|stdout|printf|puts|perror|_ZSt4c(out|err|log)|signal|sigaction|setlocale' \
  <<<"$taken"; then
  exit 1
fi
