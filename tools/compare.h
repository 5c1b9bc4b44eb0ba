/* The parts of `fontcurve compare`. */
#ifndef FONTCURVE_TOOLS_COMPARE_H
#define FONTCURVE_TOOLS_COMPARE_H

#include "cli.h"

/* What --match and --by take, in the order of their enums. Each list ends with NULL. */
extern const char *const compare_match_words[], *const compare_by_words[];

/* compare_input.c: these report their failures. */

/* The caller frees both fonts, also after a failure. The options for a face or location apply to whichever fonts have a
 * choice of one. */
bool compare_open_fonts(const cli_arguments *arguments, fcv_font *fonts[2]);

/* Selects the glyphs that --char, --glyph, --gid and --text name. */
bool compare_select_glyphs(const cli_arguments *arguments, fcv_font *font, fcv_compare_options *options);

/* compare_text.c and compare_json.c */

typedef struct compare_result {
    const char *names[2];
    fcv_font *fonts[2];
    fcv_comparison *comparison;
} compare_result;

/* Each lists `count` glyphs. */
void compare_print_text(const compare_result *result, size_t count, FILE *stream);
void compare_print_json(const compare_result *result, size_t count);

#endif
