AC_PREREQ([2.69])
AC_INIT([liblbrare], [1.0.0])
AC_CONFIG_SRCDIR([include/lbrare/lbrare.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

dnl current:revision:age, by libtool's rules.
AC_SUBST([LBR_LIBRARY_VERSION], [1:0:0])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
dnl Only for the Fortran tutorial; FC=no leaves it out.
AS_IF([test "$FC" != no], [AC_PROG_FC], [FC=])
AM_CONDITIONAL([HAVE_FORTRAN], [test -n "$FC"])
AM_PROG_AR
LT_INIT
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

PKG_CHECK_MODULES([GSL], [gsl >= 2.5])
PKG_CHECK_MODULES([CHECK], [check >= 0.13], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

LBR_REQUIRES_PRIVATE=gsl
LBR_OPTIONAL_PACKAGE([tiff], [TIFF], [libtiff-4 >= 4.5], [reading TIFF images])
LBR_OPTIONAL_PACKAGE([png], [PNG], [libpng], [reading PNG images])
AC_SUBST([LBR_REQUIRES_PRIVATE])

LBR_MPI
AC_OPENMP
LBR_WARNINGS
LBR_INSTRUCTION_SETS
LBR_VERSION_SCRIPT

AC_CONFIG_FILES([Makefile lib/lbrare.pc lib/mpi/lbrare-mpi.pc])
AC_OUTPUT

AC_MSG_NOTICE([$PACKAGE_STRING
    OpenMP  ${OPENMP_CFLAGS:-no}
    MPI     $with_mpi
    TIFF    $with_tiff
    PNG     $with_png
    tests   $have_check])
