/* The NEON kernel must give the plain kernel's bytes, and those must be right on AArch64 too. Run by neon.sh. */
#include <stdio.h>

#include "raster/rasterizer.h"
#include "unit/raster_reference.h"
#include "unit/raster_shapes.h"

enum { COMPARED = 400, MEASURED = 40 };

static double worst_error(fcv_rasterizer *rasterizer)
{
    fcv_outline outline = {0};
    reference_errors errors = {0};
    uint64_t seed = 1;
    for (int i = 0; i < MEASURED; i++) {
        fcv_bitmap bitmap;
        make_shape(&outline, &seed, i, 12);
        if (fcv_rasterize(rasterizer, &outline, 1, &bitmap, NULL) != FCV_OK)
            errors.worst = INFINITY;
        reference_compare(&outline, &FCV_IDENTITY, FCV_FILL_NON_ZERO, &bitmap, 1, &errors);
    }
    fcv_outline_release(&outline);
    return errors.worst;
}

int main(void)
{
    if (fcv_cpu_simd() != FCV_SIMD_NEON) {
        puts("neon: this is not AArch64, or FONTCURVE_SIMD is off");
        return 1;
    }
    fcv_rasterizer *neon = reference_need(fcv_rasterizer_new());
    fcv_rasterizer *plain = reference_need(fcv_rasterizer_new_for(FCV_SIMD_NONE));
    int differs = first_difference(neon, plain, COMPARED);
    double worst = worst_error(neon);
    if (differs >= 0)
        printf("neon: shape %d differs from the plain kernel's\n", differs);
    else
        printf("neon: %d shapes have the plain kernel's bytes; worst error %.2f of 255\n", COMPARED, worst);
    fcv_rasterizer_free(neon);
    fcv_rasterizer_free(plain);
    return differs >= 0 || worst > 2;
}
