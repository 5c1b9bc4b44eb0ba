/* The features of GSUB and GPOS that change with the location. */
#ifndef FCV_SFNT_FEATURE_VARIATIONS_H
#define FCV_SFNT_FEATURE_VARIATIONS_H

#include "sfnt/tables.h"

/* Makes the features that table `tag` has at `location`, FCV_MAX_AXES normalized coordinates, its only ones. */
fcv_status fcv_pin_features(fcv_tables *tables, const char *tag, const double *location, fcv_error *error);

#endif
