#!/bin/sh
# Sets up a fresh Debian or Ubuntu machine, and builds fontcurve.
set -eu
cd "$(dirname "$0")"

BUILD_PACKAGES="gcc libc6-dev make autoconf automake libtool pkg-config libfreetype-dev libpng-dev zlib1g-dev
    libbrotli-dev libharfbuzz-dev"
FONT_PACKAGES="fonts-ebgaramond fonts-stix fonts-cantarell fonts-texgyre fonts-noto-cjk fonts-dejavu-core
    fonts-liberation2 fonts-roboto-unhinted fonts-inter-variable fonts-urw-base35"
PYTHON_PACKAGES="python3 python3-pytest python3-fonttools python3-brotli python3-numpy python3-scipy python3-pil"
TEST_PACKAGES="libcmocka-dev opentype-sanitizer libharfbuzz-bin pngcheck woff2 parallel rsync locales groff-base"
PEER_PACKAGES="afdko afdko-bin python3-fontforge libstb-dev libharfbuzz-bin libcmocka-dev time"

usage() {
    cat <<END
Usage: ./quickstart.sh                 build, then convert and draw the sample typeface
       ./quickstart.sh check           build, and run the tests
       ./quickstart.sh bench           build, and time fontcurve beside its peers
       ./quickstart.sh packages NAME.. only install these Debian packages
Each first installs the packages that it lacks.
END
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

install_missing() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu. Install your system's equivalents of these packages, if you have not:"
        echo "$*" | xargs | fold -s -w 100
        return
    fi
    missing=
    # shellcheck disable=SC2048 # each argument is a list of names
    for package in $*; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "Installing:$missing"
    if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
        echo "There is no sudo here. As root, run: apt-get install$missing" >&2
        exit 2
    fi
    as_root apt-get update -qq || echo "The package lists could not all be updated; going on with the old ones."
    # shellcheck disable=SC2086 # a list of names
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
}

# Ubuntu has Chromium only as a snap. Without a browser, the tests that need one are skipped.
browser_package() {
    grep -qs '^ID=ubuntu' /etc/os-release || echo chromium
}

build() {
    autoreconf -i >autoreconf.log 2>&1 || { cat autoreconf.log >&2; exit 2; }
    rm autoreconf.log
    # Autotools cannot build beside a tree that is configured in place.
    if [ -f config.status ]; then folder=.; configure=./configure; else folder=build; configure=../configure; fi
    mkdir -p "$folder"
    (cd "$folder" && "$configure" --quiet)
    run_make
}

run_make() {
    make -s -C "$folder" -j"$(getconf _NPROCESSORS_ONLN)" "$@"
}

demonstrate() {
    fontcurve=$folder/tools/fontcurve results=build/quickstart
    mkdir -p "$results"
    echo
    "$fontcurve" convert fonts/Sample.otf -o "$results/Sample-from-otf.ttf"
    "$fontcurve" convert fonts/Sample.ttf -o "$results/Sample-from-ttf.otf"
    "$fontcurve" render "$results/Sample-from-otf.ttf" --text "Sphinx of black quartz, judge my vow" --size 72 \
        -o "$results/preview.png"
    echo
    echo "The two converted fonts and preview.png are in $PWD/$results"
    echo "The command is $fontcurve; to install it: sudo make -C $folder install && sudo ldconfig"
}

case ${1-} in
"")
    install_missing "$BUILD_PACKAGES"
    build
    demonstrate
    ;;
check)
    install_missing "$BUILD_PACKAGES" "$PYTHON_PACKAGES" "$TEST_PACKAGES" "$FONT_PACKAGES" "$(browser_package)"
    build
    run_make check VERBOSE=1
    ;;
bench)
    install_missing "$BUILD_PACKAGES" "$PYTHON_PACKAGES" "$PEER_PACKAGES" "$FONT_PACKAGES"
    build
    run_make bench
    ;;
packages)
    shift
    install_missing "$@"
    ;;
-h | --help) usage ;;
*)
    usage >&2
    exit 2
    ;;
esac
