/* Writing plain font files. Checksums are computed, and the flavour follows the outline table. The tables are only
 * read, and the output is left for the caller to commit. */
#ifndef FCV_CONTAINER_CONTAINER_H
#define FCV_CONTAINER_CONTAINER_H

#include <fontcurve/output.h>

#include "sfnt/tables.h"

/* A TTF or OTF. */
fcv_status fcv_sfnt_write(const fcv_tables *tables, fcv_output *output, fcv_error *error);

/* A TTC or OTC of `count` faces, in which equal tables are stored once. */
fcv_status fcv_collection_write(const fcv_tables *faces, size_t count, fcv_output *output, fcv_error *error);

#endif
