/* What a new CFF or CFF2 table says beside its glyphs. */
#ifndef FCV_CONVERT_CFF_FACTS_H
#define FCV_CONVERT_CFF_FACTS_H

#include "convert/face.h"
#include "postscript/cff_writer.h"

/* Start from {0}. */
typedef struct fcv_cff_facts {
    fcv_cff_description description;

    fcv_buffer strings[6];
    fcv_cff_subfont *subfonts;
    uint8_t *glyph_subfonts;
    double *advances;
    const char **names;
    uint16_t *cids;
} fcv_cff_facts;

/* Describes a face whose glyphs have been converted. Release the facts either way. */
fcv_status fcv_cff_facts_gather(fcv_cff_facts *facts, const fcv_face *face, fcv_error *error);
void fcv_cff_facts_release(fcv_cff_facts *facts);

#endif
