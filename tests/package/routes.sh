#!/bin/bash
# Takes Weft by each route that a user has, outside the checkout, and runs real scripts with it.
# Usage: routes.sh BUILD_FOLDER [ROUTES]; the folder holds a finished build and its packages.
set -euo pipefail
root=$(realpath "$(dirname "$0")/../..")
build=$(realpath "$1")
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# runs_like_the_build PROGRAM FOLDER_OF_EXAMPLES
runs_like_the_build() {
  "$1" "$2/abilene.weft" >answers
  "$build/weft" "$root/examples/abilene.weft" | diff - answers
}

# builds PROJECT FOLDER [CMAKE_ARGS]
builds() {
  cmake -S "$1" -B "$2" -G Ninja --log-level=WARNING "${@:3}"
  cmake --build "$2" --parallel "$(nproc)" -- -k 0
}

route_deb() {
  local package depends library
  package=$build/weft_$("$build/weft" --version | cut -d ' ' -f 2)_$(dpkg --print-architecture).deb
  dpkg-deb --extract "$package" unpacked
  runs_like_the_build unpacked/usr/bin/weft unpacked/usr/share/doc/weft/examples
  test -s unpacked/usr/share/man/man1/weft.1
  test -s unpacked/usr/share/doc/weft/copyright

  depends=$(dpkg-deb --field "$package" Depends)
  echo "Depends: $depends"
  objdump -p unpacked/usr/bin/weft unpacked/usr/lib/libweft.so | awk '/NEEDED/ { print $2 }' >needed
  test -s needed
  while read -r library; do
    dpkg-query --search "*/$library" | cut -d : -f 1 >owners
    grep -qwFf owners <<<"$depends" || { echo "It lacks the package of $library." && false; }
  done <needed
}

# The environment has no other package, and of the system's libraries it may use only C's and C++'s.
route_wheel() {
  python3 -m venv venv
  venv/bin/pip install --quiet --disable-pip-version-check --no-index "$build"/weft-*.whl
  runs_like_the_build venv/bin/weft "$root/examples"
  venv/bin/python "$root/examples/study.py" >answers
  PYTHONPATH=$build/python venv/bin/python "$root/examples/study.py" | diff - answers
  test -s venv/lib/*/site-packages/weft/__init__.pyi

  ldd venv/lib/*/site-packages/weft{/_native*.so,.scripts/weft} | grep '=>' >needed
  grep -q "libgmp.*$scratch/venv" needed
  if grep -v "$scratch/venv" needed | grep -vE 'lib(c|m|z|gcc_s|stdc\+\+|atomic)\.so'; then
    echo "The wheel lacks these." && false
  fi

  # A build from source names each package that it lacks.
  cmake -S "$root" -B lacking -G Ninja -DWEFT_PYTHON=ON -DWEFT_TESTS=OFF \
    -DCMAKE_DISABLE_FIND_PACKAGE_{fmt,Python}=ON >said 2>&1 || true
  grep -q 'apt install libfmt-dev' said
  grep -q 'apt install python3-dev' said
}

# The installation is moved before it is used, so that no path in it can be absolute.
route_installed() {
  cmake --install "$build" --prefix "$scratch/first" >/dev/null
  mv first moved
  local examples=moved/share/doc/weft/examples flags
  runs_like_the_build moved/bin/weft $examples
  builds $examples/hosts found -DCMAKE_PREFIX_PATH="$scratch/moved"
  "$root/tests/embed/hosts_test.sh" found

  found/host_c >expected
  export PKG_CONFIG_PATH=$scratch/moved/lib/pkgconfig
  read -ra flags < <(pkg-config --cflags --libs weft)
  cc -std=c99 -pedantic -Werror $examples/hosts/host.c "${flags[@]}" -o with_shared
  LD_LIBRARY_PATH=moved/lib ./with_shared | diff expected -
  rm moved/lib/libweft.so*
  read -ra flags < <(pkg-config --cflags --libs --static weft)
  cc $examples/hosts/host.c "${flags[@]}" -o with_static
  ./with_static | diff expected -
}

# It takes the last commit. A build is dear, so this one also proves clang, and runs the engine's tests
# under ThreadSanitizer. With WEFT_UNITY=OFF it compiles each source alone, which takes far longer.
route_fetched() {
  cp -r "$root/tests/package/fetching" .
  export CC=clang CXX=clang++ CFLAGS=-fsanitize=thread CXXFLAGS=-fsanitize=thread
  cmake -S fetching -B fetched -G Ninja --log-level=WARNING -DWEFT_UNITY="${WEFT_UNITY:-ON}" \
    -DWEFT_URL="file://$root" -DWEFT_COMMIT="$(git -C "$root" rev-parse HEAD)"
  builds fetching fetched -DWEFT_PROGRAM=ON -DWEFT_WERROR=ON
  "$root/tests/embed/hosts_test.sh" fetched/hosts
  runs_like_the_build fetched/_deps/weft-build/weft fetched/_deps/weft-src/examples
  cd fetched/_deps/weft-src
  "$scratch/fetched/test_embed"
}

(($# > 0)) || set -- deb wheel installed fetched
for route in "$@"; do
  ("route_$route")
  echo "route $route: passed"
done
