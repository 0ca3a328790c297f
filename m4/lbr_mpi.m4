# Sets MPI_CFLAGS, MPI_LIBS and MPIRUN. MPI is used where found, required by --with-mpi and left
# out by --without-mpi. The flags come from the user, from mpicc or from pkg-config, in that order:
# on a cluster, the mpicc in PATH is the one that the loaded module means.
AC_DEFUN([LBR_MPI], [
  AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [build without liblbrare-mpi])], [],
    [with_mpi=auto])
  AC_ARG_VAR([MPICC], [MPI's compiler wrapper, which is only asked for its flags])
  AC_ARG_VAR([MPI_CFLAGS], [C compiler flags for MPI])
  AC_ARG_VAR([MPI_LIBS], [linker flags for MPI])
  AC_ARG_VAR([MPIRUN], [the command that starts the tests of MPI])
  AS_IF([test "$with_mpi" != no], [
    AC_CHECK_PROGS([MPICC], [mpicc])
    AC_CHECK_PROGS([MPIRUN], [mpirun mpiexec])
    AS_IF([test -z "$MPI_LIBS" && test -n "$MPICC" && test "$cross_compiling" = no], [
      for lbr_flag in `$MPICC -show 2>/dev/null`; do
        AS_CASE([$lbr_flag],
          [-I*], [MPI_CFLAGS="$MPI_CFLAGS $lbr_flag"],
          [-L* | -l*], [MPI_LIBS="$MPI_LIBS $lbr_flag"])
      done
    ])
    for lbr_module in mpi-c ompi-c mpich; do
      AS_IF([test -z "$MPI_LIBS" && $PKG_CONFIG --exists $lbr_module 2>/dev/null], [
        MPI_CFLAGS=`$PKG_CONFIG --cflags $lbr_module`
        MPI_LIBS=`$PKG_CONFIG --libs $lbr_module`
      ])
    done

    AC_MSG_CHECKING([for MPI 3])
    lbr_saved_CPPFLAGS=$CPPFLAGS lbr_saved_LIBS=$LIBS
    CPPFLAGS="$CPPFLAGS $MPI_CFLAGS" LIBS="$MPI_LIBS $LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <mpi.h>]], [[MPI_Comm machine;
      return MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
      ]])], [lbr_found=yes], [lbr_found=no])
    CPPFLAGS=$lbr_saved_CPPFLAGS LIBS=$lbr_saved_LIBS
    AC_MSG_RESULT([$lbr_found])
    AS_IF([test "$with_mpi,$lbr_found" = yes,no],
      [AC_MSG_ERROR([--with-mpi needs MPI 3; set MPICC, or MPI_CFLAGS and MPI_LIBS])])
    with_mpi=$lbr_found
  ])
  AM_CONDITIONAL([HAVE_MPI], [test "$with_mpi" = yes])
])
