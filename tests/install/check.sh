#!/bin/sh
# `make installcheck`: uses what was installed, from a folder outside the sources.
# check.sh SOURCES BINDIR LIBDIR PKGCONFIGDIR MANDIR COMPLETIONDIR
set -eu
sources=$1 bindir=$2 libdir=$3
export PKG_CONFIG_PATH="$4${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}" LD_LIBRARY_PATH="$libdir"
test -s "$5/man1/fontcurve.1"
test -s "$6/fontcurve"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$sources/fonts/Sample.otf" "$sources/docs/example.c" "$scratch"
cd "$scratch"

"$bindir/fontcurve" convert Sample.otf -o command.ttf

if [ -e "$libdir/libfontcurve.so" ]; then
    flags=$(pkg-config --cflags --libs fontcurve)
else
    flags=$(pkg-config --cflags --libs --static fontcurve)
fi
for compiler in "${CC:-cc} -std=c11" "${CXX:-c++} -x c++ -std=c++11"; do
    # shellcheck disable=SC2086 # lists of words
    $compiler -Wall -Wextra -pedantic -Werror example.c -o example $flags
    ./example Sample.otf library.ttf | grep -q '#'
    cmp command.ttf library.ttf
    rm library.ttf
done
