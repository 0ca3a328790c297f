#include <lbrare/version.h>

const char *lbr_version(void)
{
    return PACKAGE_VERSION;
}
