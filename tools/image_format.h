/* The format of a picture that a command writes. */
#ifndef FONTCURVE_TOOLS_IMAGE_FORMAT_H
#define FONTCURVE_TOOLS_IMAGE_FORMAT_H

#include "cli.h"

/* Takes the format from `option` (png, svg or blocks), or else from the extension of `path`. Standard output, a folder
 * and a name without an extension get PNG. Reports a failure, and returns false.
 * `option` is "to", or NULL in a command whose --to means something else. */
bool cli_image_format(const cli_arguments *arguments, const char *option, const char *path, fcv_image_format *format);

#endif
