/* Finding the AFM that goes with a font. */
#ifndef FCV_CONVERT_AFM_FILE_H
#define FCV_CONVERT_AFM_FILE_H

#include "base/blob.h"
#include "convert/converter.h"

/* `*afm`, which the caller frees, is NULL where there is none. */
fcv_status fcv_open_afm(const fcv_converter *settings, const fcv_font *font, fcv_blob **afm, fcv_error *error);

#endif
