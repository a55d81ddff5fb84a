#!/bin/bash
# Runs the example hosts. Usage: hosts_test.sh FOLDER_OF_HOSTS
set -euo pipefail

# check EXPECTED COMMAND...
check() {
  local output
  output=$("${@:2}")
  diff <(echo "$1") <(echo "$output")
}

# A route is down with 1 - 0.988 * 0.992 = 0.019904, and a triangle holds with p^3 + 3 p^2 q.
for host in host_cpp host_static; do
  check 'script: a route is 200.0 km
two routes are down 0.000396169
a triangle holds with 0.972
typo.weft:1:8: p must be between 0 and 1, but it is 99.9' "$1/$host"
done

check '<network: 4 nodes, 4 arcs, from 0 to 1>
two routes are down 0.000396169' "$1/host_c"
