/* What a place in the design space is called. */
#ifndef FCV_SFNT_INSTANCE_STYLE_H
#define FCV_SFNT_INSTANCE_STYLE_H

#include "sfnt/instance.h"

/* Stores the instance's value on the axis `tag`. Returns false if the font has no such axis. */
bool fcv_instance_value(const fcv_tables *tables, const fcv_instance *instance, const char *tag, double *value);

/* Writes a name for the style that no other location has: that of the named instance there, or else a word for each
 * axis, from STAT or such as "wght550". Writes to `postscript_name` only what fvar gives. Check both buffers. */
void fcv_instance_style(const fcv_tables *tables, const fcv_instance *instance, fcv_buffer *style,
                        fcv_buffer *postscript_name);

#endif
