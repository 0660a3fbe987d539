# One Makefile builds everything. Each folder lists its own files in a local.am.

ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir)
BASE_CFLAGS = -std=c11 -pthread
AM_CFLAGS = $(BASE_CFLAGS) $(WARNING_CFLAGS)
AM_LDFLAGS = -pthread

bin_PROGRAMS =
check_PROGRAMS =
lib_LTLIBRARIES =
noinst_LTLIBRARIES =
pkgconfig_DATA =
pkginclude_HEADERS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = .clang-format .clang-tidy bootstrap doc
EXTRA_PROGRAMS =
TESTS =

include raster/local.am
include src/local.am
include scenes/local.am
include tests/local.am
