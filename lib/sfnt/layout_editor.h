/* Edits GPOS, GDEF, BASE and JSTF without taking them apart.
 *
 * Visitors walk a table along its offsets, overwrite fields and cut bytes out; the editor then closes the gaps and
 * corrects the offsets that were followed. As offsets only shrink, none can overflow. Visitors always read the source,
 * so a subtable that many share may be visited again without harm, and two that want different things of one byte are
 * caught. Work is bounded by a multiple of the table's size. The first failure sticks, after which reads give 0. */
#ifndef FCV_SFNT_LAYOUT_EDITOR_H
#define FCV_SFNT_LAYOUT_EDITOR_H

#include "sfnt/tables.h"
#include "sfnt/variation_store.h"

/* The deltas of a store at one location. */
typedef struct fcv_layout_deltas {
    fcv_variation_store store;
    double *scalars;  /* of each region */
    size_t work;      /* deltas summed so far */
    bool hints_found; /* a device table held corrections in pixels, not a variation */
} fcv_layout_deltas;

typedef struct fcv_editor fcv_editor;

/* Visits the subtable at byte `at` of the table. */
typedef void fcv_visitor(fcv_editor *editor, size_t at);

struct fcv_editor {
    /* With deltas, visitors make an instance, and must follow every offset. Without, they only replace contour points,
     * and cut nothing. */
    fcv_layout_deltas *deltas;
    /* What the subtables about to be visited need to know of their parent, such as the format of their records. */
    uint32_t shape;

    fcv_bytes source;
    fcv_buffer result;
    uint8_t *marks;  /* for each byte */
    uint32_t *bases; /* for each offset field, where it counts from */
    struct fcv_visit *visits;
    size_t work_left;
    fcv_status status;
    fcv_error *error;
};

/* Runs `visitor` on table `tag`, if there is one, and replaces it if that changes anything. `deltas` may be NULL. */
fcv_status fcv_edit_table(fcv_tables *tables, const char *tag, fcv_visitor *visitor, fcv_layout_deltas *deltas,
                          fcv_error *error);

uint16_t fcv_edit_read(fcv_editor *editor, size_t at);
void fcv_edit_write(fcv_editor *editor, size_t at, uint16_t value);

/* Removes fields from a subtable. */
void fcv_edit_cut(fcv_editor *editor, size_t at, size_t size);

/* Removes a subtable, unless an offset that is followed leads to it too: compilers merge equal bytes of any kind. */
void fcv_edit_discard(fcv_editor *editor, size_t at, size_t size);

/* Follows the offset at `field`, which counts from `base`, unless it is null. `visitor` is NULL for a subtable that
 * holds no offsets and needs no change. */
void fcv_edit_follow(fcv_editor *editor, size_t base, size_t field, fcv_visitor *visitor);
void fcv_edit_follow_long(fcv_editor *editor, size_t base, size_t field, fcv_visitor *visitor);

/* Follows `count` 16-bit offsets in a row. */
void fcv_edit_follow_run(fcv_editor *editor, size_t base, size_t field, size_t count, fcv_visitor *visitor);

/* Follows a list: a count at `field`, then records of `record_size` bytes that end in a 16-bit offset.
 * Returns where the list ends. */
size_t fcv_edit_follow_list(fcv_editor *editor, size_t base, size_t field, size_t record_size, fcv_visitor *visitor);

/* `value`, a signed field, as the device table at offset `device` from `base` varies it. Discards that table. */
uint16_t fcv_edit_vary(fcv_editor *editor, uint16_t value, size_t base, uint16_t device);

enum { FCV_TAGGED_RECORD = 6 };                   /* the size of a tag and an offset */
enum { FCV_GDEF_STORE = 14, FCV_BASE_STORE = 8 }; /* where versions 1.3 and 1.1 have the offset of a store */

/* Visitors of whole tables */
fcv_visitor fcv_visit_gpos, fcv_visit_jstf, fcv_visit_gdef, fcv_visit_base;

#endif
