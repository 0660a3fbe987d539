AC_PREREQ([2.69])
AC_INIT([Enfilade], [0.4.0], [], [enfilade])
AC_CONFIG_SRCDIR([src/enfilade.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR
AC_SEARCH_LIBS([sqrt], [m])

# Every float operation must round once, to its own type, in the order written. These flags follow
# the user's CFLAGS, so that no choice of optimisation changes a pixel.
EXACT_CFLAGS="-fno-fast-math -ffp-contract=off -fno-math-errno"
AS_CASE([$host_cpu], [i?86], [EXACT_CFLAGS="$EXACT_CFLAGS -msse2 -mfpmath=sse"])
CFLAGS="$CFLAGS $EXACT_CFLAGS"

# In strict C, gcc for s390 works out floats as doubles, unless it is told to be "fast".
AC_MSG_CHECKING([whether floats are rounded to their own type])
saved_CFLAGS=$CFLAGS
own_type=no
for flag in '' -fexcess-precision=fast; do
  CFLAGS="$saved_CFLAGS -std=c11 $flag"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
#include <float.h>
_Static_assert(FLT_EVAL_METHOD == 0, "excess precision");
  ]])], [own_type=yes; saved_CFLAGS="$saved_CFLAGS $flag"; break])
done
CFLAGS=$saved_CFLAGS
AC_MSG_RESULT([$own_type])
AS_IF([test $own_type = no], [AC_MSG_WARN([pixels may differ from those of other machines])])

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [treat warnings in the source as errors])])
WARNING_CFLAGS="-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes"
AS_IF([test "x$enable_werror" = xyes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

# ENF_ISA(name, NAME, flags, macro): builds one instruction set's kernels if the flags make the
# compiler define the macro.
AC_DEFUN([ENF_ISA], [
  AC_ARG_ENABLE([$1], [AS_HELP_STRING([--disable-$1], [leave out the $2 kernels])])
  AC_MSG_CHECKING([whether to build the $2 kernels])
  have_$1=no
  AS_IF([test "x$enable_$1" != xno], [
    saved_CFLAGS=$CFLAGS
    CFLAGS="$CFLAGS $3"
    AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
#ifndef $4
#error not this instruction set
#endif
typedef float lanes __attribute__((vector_size(16)));
    ]])], [have_$1=yes])
    CFLAGS=$saved_CFLAGS])
  AC_MSG_RESULT([$have_$1])
  AS_IF([test $have_$1 = yes], [AC_DEFINE([HAVE_$2], [1], [Build the $2 kernels.])])
  AC_SUBST([$2_CFLAGS], ["$3 -DLANES_$2"])
  AM_CONDITIONAL([HAVE_$2], [test $have_$1 = yes])])

ENF_ISA([sse2], [SSE2], [-msse2], [__SSE2__])
ENF_ISA([avx2], [AVX2], [-mavx2], [__AVX2__])
ENF_ISA([avx512], [AVX512], [-mavx512f -mavx512bw -mavx512dq -mavx512vl], [__AVX512BW__])
ENF_ISA([neon], [NEON], [], [__AARCH64EL__])

# ENF_OPTIONAL(name, NAME, module, purpose): uses a library if it is there, or if asked to.
AC_DEFUN([ENF_OPTIONAL], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [build without $4])])
  have_$1=no
  AS_IF([test "x$with_$1" != xno], [
    PKG_CHECK_MODULES([$2], [$3], [have_$1=yes], [
      AS_IF([test "x$with_$1" = xyes], [AC_MSG_ERROR([$3 is needed for $4])])])])
  AS_IF([test $have_$1 = yes], [AC_DEFINE([HAVE_$2], [1], [Build with $4.])])
  AM_CONDITIONAL([HAVE_$2], [test $have_$1 = yes])])

PKG_CHECK_MODULES([PNG], [libpng >= 1.6])
ENF_OPTIONAL([sdl2], [SDL2], [sdl2], [the viewer])
ENF_OPTIONAL([stb], [STB], [stb], [JPEG, TGA and BMP textures])
ENF_OPTIONAL([assimp], [ASSIMP], [assimp], [glTF, IFC and other model formats])
ENF_OPTIONAL([check], [CHECK], [check], [the unit tests])
ENF_OPTIONAL([osmesa], [OSMESA], [osmesa], [the llvmpipe peer of make bench])

# Two libraries serve the importer alone, and are linked with it. One has no file for pkg-config.
ENF_OPTIONAL([minizip], [MINIZIP], [minizip], [ifcZIP files])
AC_ARG_WITH([meshoptimizer],
  [AS_HELP_STRING([--without-meshoptimizer], [build without glTF's meshopt compression])])
have_meshoptimizer=no
AS_IF([test $have_assimp = yes], [
  ASSIMP_CFLAGS="$ASSIMP_CFLAGS $MINIZIP_CFLAGS"
  ASSIMP_LIBS="$ASSIMP_LIBS $MINIZIP_LIBS"
  AS_IF([test "x$with_meshoptimizer" != xno], [
    AC_CHECK_HEADER([meshoptimizer.h],
      [AC_CHECK_LIB([meshoptimizer], [meshopt_decodeIndexSequence], [have_meshoptimizer=yes])])])])
AS_IF([test $have_meshoptimizer = yes], [
  AC_DEFINE([HAVE_MESHOPTIMIZER], [1], [Build with glTF's meshopt compression.])
  ASSIMP_LIBS="$ASSIMP_LIBS -lmeshoptimizer"],
  [test "x$with_meshoptimizer" = xyes],
  [AC_MSG_ERROR([meshoptimizer and Assimp are needed for glTF's meshopt compression])])

AC_CONFIG_FILES([Makefile raster/enfilade-raster.pc src/enfilade.pc])
AC_OUTPUT

AC_MSG_NOTICE([kernels: sse2 $have_sse2, avx2 $have_avx2, avx512 $have_avx512, neon $have_neon])
AC_MSG_NOTICE([viewer $have_sdl2, JPEG $have_stb, Assimp $have_assimp, unit tests $have_check])
AC_MSG_NOTICE([ifcZIP $have_minizip, meshopt compression $have_meshoptimizer])
