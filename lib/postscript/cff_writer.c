/* Keeps the encoded glyphs, and completes their charstrings once all are known. */
#include "postscript/cff_writer.h"

#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "postscript/cff_format.h"
#include "postscript/cff_table.h"
#include "postscript/cff_widths.h"
#include "postscript/charstring_encoder.h"

typedef struct glyph_worker {
    fcv_encoder encoder;
    fcv_buffer code;
    uint32_t *regions;
    size_t region_count, region_capacity;
    fcv_box bounds;
    size_t glyphs_without_hints;
} glyph_worker;

/* Where a worker put a glyph. */
typedef struct glyph_slot {
    size_t start, size, first_region;
    uint16_t worker, region_count, vsindex;
} glyph_slot;

struct fcv_cff_writer {
    int version;
    size_t glyph_count;
    unsigned worker_count;
    glyph_worker *workers;
    glyph_slot *slots;
    uint8_t *mask_sizes;
};

fcv_cff_writer *fcv_cff_writer_new(int version, size_t glyph_count, unsigned workers, fcv_error *error)
{
    if (glyph_count < 1 || glyph_count > UINT16_MAX) {
        fcv_error_set(error, FCV_ERROR_LIMIT, "CFF holds 1 to 65535 glyphs, not %zu", glyph_count);
        return NULL;
    }
    fcv_cff_writer *writer = fcv_allocate(1, sizeof *writer);
    if (writer) {
        *writer = (fcv_cff_writer){.version = version, .glyph_count = glyph_count};
        writer->workers = fcv_allocate(workers, sizeof *writer->workers);
        writer->slots = fcv_allocate(glyph_count, sizeof *writer->slots);
        writer->mask_sizes = fcv_allocate(glyph_count, 1);
    }
    if (!writer || !writer->workers || !writer->slots || !writer->mask_sizes) {
        fcv_cff_writer_free(writer);
        (void)fcv_fail_memory(error);
        return NULL;
    }
    for (; writer->worker_count < workers; writer->worker_count++)
        writer->workers[writer->worker_count].bounds = FCV_EMPTY_BOX;
    return writer;
}

void fcv_cff_writer_free(fcv_cff_writer *writer)
{
    if (!writer)
        return;
    for (unsigned i = 0; i < writer->worker_count; i++) {
        fcv_encoder_release(&writer->workers[i].encoder);
        fcv_buffer_release(&writer->workers[i].code);
        free(writer->workers[i].regions);
    }
    free(writer->workers);
    free(writer->slots);
    free(writer->mask_sizes);
    free(writer);
}

static void include_box(fcv_box *box, fcv_box other)
{
    if (fcv_box_is_empty(other))
        return;
    fcv_box_include(box, (fcv_point){other.x_min, other.y_min});
    fcv_box_include(box, (fcv_point){other.x_max, other.y_max});
}

fcv_status fcv_cff_writer_add(fcv_cff_writer *writer, unsigned worker, unsigned glyph, const fcv_layers *layers,
                              const fcv_hints *hints, fcv_error *error)
{
    if (glyph >= writer->glyph_count || !layers->count || (writer->version == 1 && layers->count > 1))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the CFF writer has no place for glyph %u with %zu layers", glyph,
                        layers->count);
    glyph_worker *own = &writer->workers[worker];
    const fcv_steps *steps = &own->encoder.steps;
    size_t start = own->code.size;
    fcv_status status = fcv_encode_charstring(&own->encoder, layers, hints, &own->code, error);
    if (status != FCV_OK || !steps->count)
        return status;
    if (!FCV_RESERVE(own->regions, own->region_capacity, own->region_count + steps->layer_count))
        return fcv_fail_memory(error);
    writer->slots[glyph] = (glyph_slot){start, own->code.size - start, own->region_count, .worker = (uint16_t)worker,
                                        .region_count = (uint16_t)(steps->layer_count - 1)};
    writer->mask_sizes[glyph] = (uint8_t)fcv_mask_size(own->encoder.stems.count);
    for (size_t layer = 1; layer < steps->layer_count; layer++)
        own->regions[own->region_count++] = layers->regions[steps->layers[layer]];
    own->glyphs_without_hints += own->encoder.lost_hints;
    if (writer->version == 1)
        include_box(&own->bounds, fcv_outline_bounds(&layers->outlines[0]));
    return FCV_OK;
}

/* A glyph's regions, and how many glyphs have the same. */
typedef struct region_use {
    fcv_region_list list;
    size_t glyph, users;
} region_use;

static int compare_uses(const void *left, const void *right)
{
    const region_use *a = left, *b = right;
    if (a->users != b->users)
        return a->users > b->users ? -1 : 1;
    int order = (a->list.count > b->list.count) - (a->list.count < b->list.count);
    for (size_t i = 0; i < a->list.count && !order; i++)
        order = (a->list.regions[i] > b->list.regions[i]) - (a->list.regions[i] < b->list.regions[i]);
    return order;
}

/* Gives each glyph that varies its vsindex, and returns the number of distinct lists of regions. The commonest comes
 * first, where it needs no vsindex operator. */
static size_t number_region_lists(fcv_cff_writer *writer, region_use *uses, fcv_region_list *lists)
{
    size_t count = 0, distinct = 0;
    for (size_t glyph = 0; glyph < writer->glyph_count; glyph++) {
        const glyph_slot *slot = &writer->slots[glyph];
        if (slot->region_count)
            uses[count++] = (region_use){
                {writer->workers[slot->worker].regions + slot->first_region, slot->region_count}, glyph, 0};
    }
    qsort(uses, count, sizeof *uses, compare_uses);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_uses(&uses[first], &uses[end]) == 0)
            end++;
        for (size_t i = first; i < end; i++)
            uses[i].users = end - first;
    }
    qsort(uses, count, sizeof *uses, compare_uses);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || compare_uses(&uses[i - 1], &uses[i]) != 0)
            lists[distinct++] = uses[i].list;
        writer->slots[uses[i].glyph].vsindex = (uint16_t)(distinct - 1);
    }
    return distinct;
}

static fcv_status write_store(fcv_cff_writer *writer, const fcv_regions *regions, fcv_buffer *out, fcv_error *error)
{
    region_use *uses = fcv_allocate(writer->glyph_count, sizeof *uses);
    fcv_region_list *lists = fcv_allocate(writer->glyph_count, sizeof *lists);
    fcv_status status = uses && lists ? FCV_OK : fcv_fail_memory(error);
    size_t count = status == FCV_OK ? number_region_lists(writer, uses, lists) : 0;
    if (count && !regions)
        status = fcv_fail(error, FCV_ERROR_ARGUMENT, "the CFF2 writer was given deltas without their regions");
    else if (count > INT16_MAX)
        status = fcv_fail(error, FCV_ERROR_LIMIT, "%zu combinations of regions are more than CFF2 holds", count);
    else if (count)
        status = fcv_variation_store_write_columns(regions, lists, count, out, error);
    free(uses);
    free(lists);
    return status;
}

static fcv_status complete_charstrings(fcv_cff_writer *writer, const double *advances, const bool *unreadable,
                                       fcv_cff_content *content, fcv_error *error)
{
    fcv_cff_items *glyphs = &content->charstrings.glyphs;
    for (size_t glyph = 0; glyph < writer->glyph_count; glyph++) {
        const glyph_slot *slot = &writer->slots[glyph];
        if (unreadable && unreadable[glyph])
            fcv_write_u8(&glyphs->data, FCV_OP_UNREADABLE);
        if (advances && advances[glyph] != content->setup.default_width)
            fcv_write_fixed_operand(&glyphs->data,
                                    fcv_round((advances[glyph] - content->setup.nominal_width) * FCV_FIXED_ONE));
        if (slot->vsindex) {
            fcv_write_cff_integer(&glyphs->data, slot->vsindex);
            fcv_write_u8(&glyphs->data, FCV_OP_VSINDEX);
        }
        if (slot->size)
            fcv_write_bytes(&glyphs->data, writer->workers[slot->worker].code.data + slot->start, slot->size);
        if (writer->version == 1)
            fcv_write_u8(&glyphs->data, FCV_OP_ENDCHAR);
        fcv_cff_items_end(glyphs);
    }
    return fcv_buffer_status(&glyphs->data, error);
}

/* The workers' code is freed here, to make room for finding subroutines. */
static void retire_workers(fcv_cff_writer *writer, fcv_cff_content *content, fcv_notes *notes)
{
    size_t unhinted = 0;
    for (unsigned i = 0; i < writer->worker_count; i++) {
        include_box(&content->bounds, writer->workers[i].bounds);
        unhinted += writer->workers[i].glyphs_without_hints;
        fcv_buffer_release(&writer->workers[i].code);
    }
    memset(writer->slots, 0, writer->glyph_count * sizeof *writer->slots);
    if (unhinted)
        fcv_note(notes, "dropped the stem hints of %zu glyph%s, which a charstring cannot hold", unhinted,
                 unhinted == 1 ? "" : "s");
}

fcv_status fcv_cff_writer_finish(fcv_cff_writer *writer, const fcv_cff_description *description, fcv_buffer *out,
                                 fcv_notes *notes, fcv_error *error)
{
    fcv_cff_content content = {.version = writer->version, .bounds = FCV_EMPTY_BOX};
    const double *advances = writer->version == 1 ? description->advances : NULL;
    fcv_status status = FCV_OK;
    if (advances)
        status = fcv_choose_widths(advances, writer->glyph_count, &content.setup, error);
    else if (writer->version == 2)
        status = write_store(writer, description->regions, &content.store, error);
    if (status == FCV_OK)
        status = complete_charstrings(writer, advances, description->unreadable, &content, error);
    retire_workers(writer, &content, notes);
    fcv_subroutine_options options = {writer->version, description->subfont_count > 1, writer->worker_count};
    if (status == FCV_OK && !description->without_subroutines)
        status = fcv_subroutinize(&content.charstrings, writer->mask_sizes, options, error);
    size_t overlong = content.charstrings.overlong_count;
    if (overlong)
        fcv_note(notes, "%zu glyph%s more than %d operands and operators, which is too many for HarfBuzz 6 to draw",
                 overlong, overlong == 1 ? " has" : "s have", FCV_HARFBUZZ_STEPS);
    if (status == FCV_OK)
        status = fcv_write_cff_table(&content, description, out, notes, error);
    fcv_cff_items_release(&content.charstrings.glyphs);
    fcv_cff_items_release(&content.charstrings.global);
    fcv_cff_items_release(&content.charstrings.local);
    fcv_buffer_release(&content.store);
    return status == FCV_OK && notes->failed ? fcv_fail_memory(error) : status;
}
