#include <fontcurve/common.h>

const char *fcv_version(void)
{
    return PACKAGE_VERSION;
}
