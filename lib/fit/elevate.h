/* Quadratic to cubic, exactly. */
#ifndef FCV_FIT_ELEVATE_H
#define FCV_FIT_ELEVATE_H

#include "outline/layers.h"

/* Replaces `result` with `source`, its quadratics raised to cubics. Lines and cubics stay as they are. Elevation is
 * linear, so it commutes with blending the layers. */
fcv_status fcv_elevate_layers(const fcv_layers *source, fcv_layers *result, fcv_error *error);

#endif
