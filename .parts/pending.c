#include "convert/complete.h"
#include "fit/compact.h"
#include "fit/quadratic.h"
#include "sfnt/instance.h"
#include "sfnt/point_references.h"
#include "sfnt/woff.h"
#include "postscript/type1.h"
#define W __attribute__((weak))
#define NO return fcv_fail(e, FCV_ERROR_UNSUPPORTED, "%s is not written yet", __func__)
#pragma GCC diagnostic ignored "-Wunused-parameter"
W fcv_status fcv_compact_layers(fcv_compactor *c, const fcv_layers *s, double t, fcv_layers *r, double *d, fcv_error *e) { NO; }
W void fcv_compactor_free(fcv_compactor *c) {}
W fcv_compactor *fcv_compactor_new(void) { return (void *)8; }
W fcv_status fcv_fit_quadratic(fcv_quadratic_fitter *f, const fcv_layers *s, const fcv_fit_locations *l, double t, fcv_spline *p, fcv_fit_deviation *w, fcv_error *e) { NO; }
W fcv_status fcv_instance_tables(fcv_tables *t, const fcv_instance *i, fcv_notes *n, fcv_error *e) { NO; }
W void fcv_quadratic_fitter_free(fcv_quadratic_fitter *f) {}
W fcv_quadratic_fitter *fcv_quadratic_fitter_new(void) { return (void *)8; }
W fcv_status fcv_resolve_point_references(fcv_tables *t, const fcv_point_finder *f, fcv_notes *n, fcv_error *e) { return FCV_OK; }
