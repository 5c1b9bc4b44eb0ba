#include "convert/converter.h"

#include "base/memory.h"

fcv_converter *fcv_converter_new(void)
{
    return fcv_allocate(1, sizeof(fcv_converter));
}

void fcv_converter_free(fcv_converter *converter)
{
    free(converter);
}

void fcv_converter_set_outlines(fcv_converter *converter, fcv_outline_kind kind)
{
    converter->outlines = kind;
}

void fcv_converter_set_tolerance(fcv_converter *converter, double tolerance)
{
    converter->tolerance = tolerance;
}

void fcv_converter_set_compact(fcv_converter *converter, bool compact)
{
    converter->compact = compact;
}

void fcv_converter_set_jobs(fcv_converter *converter, unsigned jobs)
{
    converter->jobs = jobs;
}

void fcv_converter_set_keep_going(fcv_converter *converter, bool keep_going)
{
    converter->keep_going = keep_going;
}

void fcv_converter_set_keep_direction(fcv_converter *converter, bool keep_direction)
{
    converter->keep_direction = keep_direction;
}

void fcv_converter_set_drop_names(fcv_converter *converter, bool drop_names)
{
    converter->drop_names = drop_names;
}

void fcv_converter_set_afm_file(fcv_converter *converter, const char *path)
{
    converter->afm_path = path;
    converter->afm = (fcv_bytes){0};
}

void fcv_converter_set_afm_memory(fcv_converter *converter, const void *data, size_t size)
{
    converter->afm_path = NULL;
    converter->afm = (fcv_bytes){data, size};
}

void fcv_converter_set_progress(fcv_converter *converter, fcv_progress_function progress, void *context)
{
    converter->progress = progress;
    converter->progress_context = context;
}
