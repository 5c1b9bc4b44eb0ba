#include "sfnt/instance.h"

#include <fontcurve/limits.h>
#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "sfnt/aat.h"
#include "sfnt/feature_variations.h"
#include "sfnt/fields.h"
#include "sfnt/instance_names.h"
#include "sfnt/instance_style.h"
#include "sfnt/layout_editor.h"
#include "sfnt/mvar.h"

enum { OS2_WEIGHT = 4, OS2_WIDTH = 6, OS2_SELECTION = 62, HHEA_CARET_SLOPE = 18, COLR_STORE = 30 };
enum { SELECTION_ITALIC = 0x01, SELECTION_BOLD = 0x20, SELECTION_REGULAR = 0x40, MAC_BOLD = 1, MAC_ITALIC = 2 };

static fcv_status check_support(const fcv_tables *tables, fcv_error *error)
{
    fcv_bytes colr = fcv_tables_get(tables, "COLR");
    const char *kerning = fcv_aat_varying_kerning(tables), *obstacle = NULL;
    if (kerning)
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "instances of a variable %s table are not supported", kerning);
    if (fcv_u16_at(colr, 0) >= 1 && fcv_u32_at(colr, COLR_STORE))
        obstacle = "a variable COLR table";
    else if (fcv_u16_at(fcv_tables_get(tables, "avar"), 0) > 1)
        obstacle = "a font with avar version 2";
    else if (fcv_tables_has(tables, "VARC"))
        obstacle = "a font with a VARC table";
    return obstacle ? fcv_fail(error, FCV_ERROR_UNSUPPORTED, "instances of %s are not supported", obstacle) : FCV_OK;
}

/* A table that holds a variation store, and the tables whose values it varies. */
typedef struct store_users {
    const char *holder;
    unsigned first_minor_version, field;
    struct {
        const char *tag;
        fcv_visitor *visitor;
    } users[3]; /* the holder last, as the store borrows its bytes */
} store_users;

static fcv_status evaluate_store(fcv_layout_deltas *deltas, fcv_bytes store, const double *location, fcv_error *error)
{
    fcv_status status = fcv_variation_store_read(&deltas->store, store, error);
    if (status != FCV_OK)
        return status;
    const fcv_regions *regions = &deltas->store.regions;
    deltas->scalars = fcv_allocate(regions->count, sizeof *deltas->scalars);
    if (!deltas->scalars)
        return fcv_fail_memory(error);
    for (size_t i = 0; i < regions->count; i++)
        deltas->scalars[i] = fcv_region_scalar(fcv_region(regions, i), regions->axis_count, location);
    return FCV_OK;
}

static fcv_status pin_values(fcv_tables *tables, const store_users *group, const double *location, fcv_notes *notes,
                             fcv_error *error)
{
    fcv_bytes holder = fcv_tables_get(tables, group->holder);
    uint32_t offset = fcv_u16_at(holder, 2) >= group->first_minor_version ? fcv_u32_at(holder, group->field) : 0;
    if (!offset)
        return FCV_OK;
    fcv_layout_deltas deltas = {0};
    fcv_status status = evaluate_store(&deltas, fcv_bytes_from(holder, offset), location, error);
    if (status != FCV_OK)
        fcv_error_prefix(error, "%s", group->holder);
    for (size_t i = 0; i < FCV_COUNT(group->users) && group->users[i].tag && status == FCV_OK; i++)
        status = fcv_edit_table(tables, group->users[i].tag, group->users[i].visitor, &deltas, error);
    if (deltas.hints_found)
        fcv_note(notes, "device tables, which correct positions at certain pixel sizes, are dropped");
    fcv_variation_store_release(&deltas.store);
    free(deltas.scalars);
    return status;
}

static fcv_status pin_layout(fcv_tables *tables, const double *location, fcv_notes *notes, fcv_error *error)
{
    static const store_users groups[] = {
        {"GDEF", 3, FCV_GDEF_STORE, {{"GPOS", fcv_visit_gpos}, {"JSTF", fcv_visit_jstf}, {"GDEF", fcv_visit_gdef}}},
        {"BASE", 1, FCV_BASE_STORE, {{"BASE", fcv_visit_base}}},
    };
    fcv_status status = fcv_pin_features(tables, "GSUB", location, error);
    if (status == FCV_OK)
        status = fcv_pin_features(tables, "GPOS", location, error);
    for (size_t i = 0; i < FCV_COUNT(groups) && status == FCV_OK; i++)
        status = pin_values(tables, &groups[i], location, notes, error);
    return status;
}

/* Replaces the bits `mask` of a field of `size` bytes, where the font has that field. */
static fcv_status set_field(fcv_tables *tables, const char *tag, size_t offset, size_t size, uint32_t mask,
                            int64_t value, fcv_error *error)
{
    fcv_reader reader = fcv_reader_at(fcv_tables_get(tables, tag), offset);
    uint32_t old = fcv_read_unsigned(&reader, size);
    return fcv_tables_set_field(tables, tag, offset, size, (old & ~mask) | ((uint32_t)value & mask), error);
}

/* The class whose width, in percent, is nearest. */
static int width_class(double percent)
{
    static const double widths[] = {50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};
    size_t i = 0;
    while (i + 1 < FCV_COUNT(widths) && percent >= (widths[i] + widths[i + 1]) / 2)
        i++;
    return (int)i + 1;
}

static fcv_status set_slant(fcv_tables *tables, double degrees, fcv_error *error)
{
    degrees = fmin(fmax(degrees, -85), 85);
    fcv_status status =
        set_field(tables, "post", FCV_POST_ITALIC_ANGLE, 4, UINT32_MAX, fcv_round(degrees * 65536), error);
    if (status != FCV_OK || fcv_mvar_varies(tables, "hcrn"))
        return status;
    int64_t rise = degrees == 0 ? 1 : 1000, run = fcv_round(-1000 * tan(degrees * M_PI / 180));
    return set_field(tables, "hhea", HHEA_CARET_SLOPE, 4, UINT32_MAX, rise << 16 | (run & 0xFFFF), error);
}

static fcv_status set_axis_fields(fcv_tables *tables, const fcv_instance *instance, fcv_error *error)
{
    fcv_status status = FCV_OK;
    double value;
    if (fcv_instance_value(tables, instance, "wght", &value))
        status = set_field(tables, "OS/2", OS2_WEIGHT, 2, UINT16_MAX, fcv_round(fmin(fmax(value, 1), 1000)), error);
    if (status == FCV_OK && fcv_instance_value(tables, instance, "wdth", &value))
        status = set_field(tables, "OS/2", OS2_WIDTH, 2, UINT16_MAX, width_class(value), error);
    if (status == FCV_OK && fcv_instance_value(tables, instance, "slnt", &value))
        status = set_slant(tables, value, error);
    return status;
}

static bool is_italic(const fcv_tables *tables, const fcv_instance *instance)
{
    double value;
    if (fcv_instance_value(tables, instance, "ital", &value))
        return value == 1;
    if (fcv_instance_value(tables, instance, "slnt", &value) && value == 0)
        return false;
    return fcv_u16_at(fcv_tables_get(tables, "OS/2"), OS2_SELECTION) & SELECTION_ITALIC ||
           fcv_u16_at(fcv_tables_get(tables, "head"), FCV_HEAD_MAC_STYLE) & MAC_ITALIC;
}

static fcv_status set_style(fcv_tables *tables, const fcv_instance *instance, fcv_error *error)
{
    fcv_style_link link = {.italic = is_italic(tables, instance)};
    fcv_status status = fcv_rename_instance(tables, instance, &link, error);
    int selection = link.bold * SELECTION_BOLD | link.italic * SELECTION_ITALIC;
    if (status == FCV_OK)
        status = set_field(tables, "OS/2", OS2_SELECTION, 2, SELECTION_BOLD | SELECTION_ITALIC | SELECTION_REGULAR,
                           selection ? selection : SELECTION_REGULAR, error);
    if (status == FCV_OK)
        status = set_field(tables, "head", FCV_HEAD_MAC_STYLE, 2, MAC_BOLD | MAC_ITALIC,
                           link.bold * MAC_BOLD | link.italic * MAC_ITALIC, error);
    return status;
}

fcv_status fcv_instance_tables(fcv_tables *tables, const fcv_instance *instance, fcv_notes *notes, fcv_error *error)
{
    /* STAT goes too: programs that read it would name a location between its values as one of them. */
    static const char *const variation_tables[] = {"HVAR", "MVAR", "STAT", "VVAR", "avar", "cvar", "fvar", "gvar"};
    double location[FCV_MAX_AXES] = {0};
    for (size_t i = 0; i < instance->axis_count; i++)
        location[i] = instance->normalized[i];

    fcv_status status = check_support(tables, error);
    if (status == FCV_OK)
        status = pin_layout(tables, location, notes, error);
    if (status == FCV_OK)
        status = fcv_apply_mvar(tables, location, error);
    if (status == FCV_OK)
        status = set_axis_fields(tables, instance, error);
    if (status == FCV_OK)
        status = set_style(tables, instance, error);
    for (size_t i = 0; i < FCV_COUNT(variation_tables); i++)
        fcv_tables_remove(tables, variation_tables[i]);
    return status == FCV_OK && notes->failed ? fcv_fail_memory(error) : status;
}
