/* Works out how a charstring's coordinates become font units. */
#include "postscript/cff_font.h"
#include "postscript/cff_format.h"

enum { SMALLEST_EM = 16, LARGEST_EM = 16384 };

/* Fonts spell 1/2048 with as few as three digits, and mean it exactly. */
static const double identity_margin = 2e-3;

static fcv_transform scaled(fcv_transform m, double factor)
{
    return (fcv_transform){m.xx * factor, m.yx * factor, m.xy * factor, m.yy * factor, m.dx * factor, m.dy * factor};
}

/* The product of those matrices that are present: from a charstring's space to ems. */
static fcv_transform to_ems(const fcv_transform *top, const fcv_transform *own)
{
    if (!fcv_cff_has_matrix(own))
        return fcv_cff_has_matrix(top) ? *top : scaled(FCV_IDENTITY, 1.0 / FCV_DEFAULT_EM);
    if (!fcv_cff_has_matrix(top))
        return *own;
    fcv_transform linear = {top->xx, top->yx, top->xy, top->yy, 0, 0};
    fcv_point x = fcv_apply(&linear, (fcv_point){own->xx, own->yx});
    fcv_point y = fcv_apply(&linear, (fcv_point){own->xy, own->yy});
    fcv_point origin = fcv_apply(top, (fcv_point){own->dx, own->dy});
    return (fcv_transform){x.x, x.y, y.x, y.y, origin.x, origin.y};
}

/* The units in an em, as a matrix states them. */
static double stated_em(fcv_transform m)
{
    return 1 / fabs(m.yy != 0 ? m.yy : m.yx);
}

static bool is_usable_em(double em)
{
    return em >= SMALLEST_EM - 0.5 && em < LARGEST_EM + 0.5;
}

static bool is_nearly_identity(fcv_transform m)
{
    return fabs(m.xx - 1) <= identity_margin && fabs(m.yy - 1) <= identity_margin && fabs(m.xy) <= identity_margin &&
           fabs(m.yx) <= identity_margin && fabs(m.dx) <= identity_margin && fabs(m.dy) <= identity_margin;
}

void fcv_cff_resolve_matrices(fcv_cff *cff)
{
    const fcv_transform *top = &cff->info.matrix;
    /* `head` overrules the top matrix's uniform scale, as it does in FreeType. In a bare font that scale is the em. */
    bool top_is_em = cff->units_per_em || is_usable_em(stated_em(*top));
    if (!cff->units_per_em) {
        double em = stated_em(top_is_em ? *top : to_ems(top, &cff->font_dicts[0].matrix));
        cff->units_per_em = is_usable_em(em) ? (unsigned)(em + 0.5) : FCV_DEFAULT_EM;
    }
    for (size_t i = 0; i < cff->font_dict_count; i++) {
        fcv_font_dict *dict = &cff->font_dicts[i];
        fcv_transform matrix = to_ems(top, &dict->matrix);
        bool own_scale = fcv_cff_has_matrix(&dict->matrix) || !top_is_em;
        dict->to_font_units = scaled(matrix, own_scale ? cff->units_per_em : stated_em(matrix));
        dict->transformed = !is_nearly_identity(dict->to_font_units);
    }
}
