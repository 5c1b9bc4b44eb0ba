ACLOCAL_AMFLAGS = -I build-aux/m4

AM_CPPFLAGS = -include config.h -I$(top_srcdir)/lib $(REQUIRED_CFLAGS) $(BROTLI_CFLAGS) $(HARFBUZZ_CFLAGS)
# Without contraction, every compiler and processor rounds alike, and so writes the same bytes.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno -Wall -Wextra
STRICT_CFLAGS = $(AM_CFLAGS) -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla $(WERROR)

dist_man_MANS = docs/fontcurve.1
EXTRA_DIST = README.md quickstart.sh docs fonts

include lib/local.am
include tools/local.am
include tests/local.am
