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
EXTRA_DIST = .clang-format .clang-tidy bootstrap
EXTRA_PROGRAMS =
TESTS =

include raster/local.am
include src/local.am
include scenes/local.am
include doc/local.am
include tests/local.am

# A shared library exports its prefix alone. An archive would show every internal name, to clash with
# those of the program that links it, so it becomes one object in which the others are local. Names
# that begin with __ are the compiler's own.
install-exec-hook:
	@objcopy=$$($(CC) -print-prog-name=objcopy); \
	for pair in enfilade:enf enfilade-raster:ras; do \
		archive='$(DESTDIR)$(libdir)'/lib$${pair%:*}.a object=lib$${pair%:*}-whole.o; \
		grep -q "^old_library='lib" lib$${pair%:*}.la || continue; \
		if ! echo $(CC) $(CFLAGS) | grep -q -e -flto && \
			$(LD) -r -o $$object --whole-archive "$$archive" && \
			$$objcopy --wildcard -G "$${pair#*:}_*" -G '__*' $$object; then \
			rm "$$archive" && $(AR) cr "$$archive" $$object && $(RANLIB) "$$archive" && \
				chmod 644 "$$archive" || exit; \
		else \
			echo "$$archive shows internal names: hiding needs GNU binutils and no -flto" >&2; \
		fi; \
		rm -f $$object; \
	done
