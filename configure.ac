AC_PREREQ([2.69])
AC_INIT([fontcurve], [1.0.0])
AC_CONFIG_SRCDIR([lib/fontcurve/fontcurve.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AR_FLAGS=cr
AC_SUBST([ARFLAGS], [cr])
LT_INIT
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

# Libraries. The ones found are also what a static client must link.
PRIVATE_PACKAGES="freetype2 libpng zlib"
PKG_CHECK_MODULES([REQUIRED], [$PRIVATE_PACKAGES])

# FCV_OPTIONAL_LIBRARY(option, VARIABLE, packages, purpose)
AC_DEFUN([FCV_OPTIONAL_LIBRARY], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--with-$1], [$4 @<:@default: if found@:>@])], [], [with_$1=check])
  AS_IF([test "$with_$1" != no], [
    PKG_CHECK_MODULES([$2], [$3], [
      with_$1=yes
      PRIVATE_PACKAGES="$PRIVATE_PACKAGES $3"
      AC_DEFINE([HAVE_$2], [1], [Define to $4.])
    ], [
      AS_IF([test "$with_$1" = yes], [AC_MSG_ERROR([--with-$1 needs $3])])
      with_$1=no
    ])
  ])
  AC_SUBST([with_$1])
])
FCV_OPTIONAL_LIBRARY([brotli], [BROTLI], [libbrotlienc libbrotlidec], [write WOFF2])
FCV_OPTIONAL_LIBRARY([harfbuzz], [HARFBUZZ], [harfbuzz >= 4.0.0], [shape text])
AC_SUBST([PRIVATE_PACKAGES])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings in lib/ and tools/ as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

# Only the tests need what follows.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [have_cmocka=yes], [have_cmocka=no])
AC_ARG_VAR([PYTHON], [a Python 3 with fontTools and pytest, for the tests])
AC_CACHE_CHECK([for a python3 with fontTools and pytest], [ac_cv_path_PYTHON], [
  AC_PATH_PROGS_FEATURE_CHECK([PYTHON], [python3], [
    AS_IF([$ac_path_PYTHON -c 'import fontTools, pytest' 2>/dev/null],
          [ac_cv_path_PYTHON=$ac_path_PYTHON ac_path_PYTHON_found=:])
  ], [ac_cv_path_PYTHON=no], [$PATH$PATH_SEPARATOR/usr/bin])
])
PYTHON=$ac_cv_path_PYTHON
AM_CONDITIONAL([CAN_TEST], [test "$have_cmocka" = yes && test "$PYTHON" != no])

AC_CONFIG_FILES([Makefile lib/fontcurve.pc])
AC_OUTPUT
AC_MSG_NOTICE([Brotli: $with_brotli; HarfBuzz: $with_harfbuzz; cmocka: $have_cmocka; Python for tests: $PYTHON])
