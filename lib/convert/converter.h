/* The settings of a conversion. {0} is the defaults. */
#ifndef FCV_CONVERT_CONVERTER_H
#define FCV_CONVERT_CONVERTER_H

#include <fontcurve/convert.h>

#include "base/reader.h"

struct fcv_converter {
    fcv_outline_kind outlines;
    double tolerance;
    unsigned jobs;
    bool compact, keep_going, keep_direction, drop_names;
    const char *afm_path;
    fcv_bytes afm;
    fcv_progress_function progress;
    void *progress_context;
};

#endif
