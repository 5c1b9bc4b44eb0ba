#include "convert/afm_file.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "font/font.h"

static bool find_beside(const char *font_path, char path[PATH_MAX])
{
    static const char *const extensions[] = {"afm", "AFM"};
    const char *dot = strrchr(font_path, '.');
    int stem = (int)(dot && !strchr(dot, '/') ? (size_t)(dot - font_path) : strlen(font_path));
    for (size_t i = 0; i < FCV_COUNT(extensions); i++)
        if (snprintf(path, PATH_MAX, "%.*s.%s", stem, font_path, extensions[i]) < PATH_MAX && access(path, F_OK) == 0)
            return true;
    return false;
}

fcv_status fcv_open_afm(const fcv_converter *settings, const fcv_font *font, fcv_blob **afm, fcv_error *error)
{
    *afm = NULL;
    bool given = settings->afm_path || settings->afm.data;
    if (fcv_font_is_sfnt(font))
        return given ? fcv_fail(error, FCV_ERROR_ARGUMENT, "an AFM goes only with a Type 1 or bare CFF font") : FCV_OK;
    char beside[PATH_MAX];
    if (!given && !(fcv_font_path(font) && find_beside(fcv_font_path(font), beside)))
        return FCV_OK;

    const char *path = given ? settings->afm_path : beside;
    fcv_error cause;
    *afm = path ? fcv_blob_from_file(path, &cause) : fcv_blob_borrow(settings->afm.data, settings->afm.size, &cause);
    if (!*afm)
        return fcv_fail(error, cause.status, "%s: %s", path ? path : "AFM", cause.message);
    return (*afm)->bytes.size ? FCV_OK
                              : fcv_fail(error, FCV_ERROR_FORMAT, "%s: the file is empty", path ? path : "AFM");
}
