#include "postscript/cff_private.h"

#include <math.h>

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "postscript/cff_dict.h"

/* An array is stored as differences. */
static const struct {
    const char *name;
    unsigned code;
    size_t most, step; /* numbers come in multiples of `step` */
} keys[FCV_PRIVATE_KEY_COUNT] = {
    [FCV_BLUE_VALUES] = {"BlueValues", 6, 14, 2},
    [FCV_OTHER_BLUES] = {"OtherBlues", 7, 10, 2},
    [FCV_FAMILY_BLUES] = {"FamilyBlues", 8, 14, 2},
    [FCV_FAMILY_OTHER_BLUES] = {"FamilyOtherBlues", 9, 10, 2},
    [FCV_STEM_SNAP_H] = {"StemSnapH", FCV_ESCAPED + 12, 12, 1},
    [FCV_STEM_SNAP_V] = {"StemSnapV", FCV_ESCAPED + 13, 12, 1},
    [FCV_STD_HW] = {"StdHW", 10, 1, 1},
    [FCV_STD_VW] = {"StdVW", 11, 1, 1},
    [FCV_BLUE_SCALE] = {"BlueScale", FCV_ESCAPED + 9, 1, 1},
    [FCV_BLUE_SHIFT] = {"BlueShift", FCV_ESCAPED + 10, 1, 1},
    [FCV_BLUE_FUZZ] = {"BlueFuzz", FCV_ESCAPED + 11, 1, 1},
    [FCV_FORCE_BOLD] = {"ForceBold", FCV_ESCAPED + 14, 1, 1},
    [FCV_LANGUAGE_GROUP] = {"LanguageGroup", FCV_ESCAPED + 17, 1, 1},
    [FCV_EXPANSION_FACTOR] = {"ExpansionFactor", FCV_ESCAPED + 18, 1, 1},
};

const char *fcv_private_key_name(fcv_private_key key)
{
    return keys[key].name;
}

void fcv_blend_scalars(const fcv_variation_store *store, size_t vsindex, const double *location, double *scalars)
{
    uint32_t regions[FCV_MAX_GLYPH_REGIONS];
    size_t count = fcv_variation_store_columns(store, vsindex, regions);
    for (size_t i = 0; i < count; i++)
        scalars[i] = fcv_region_scalar(fcv_region(&store->regions, regions[i]), store->regions.axis_count, location);
}

size_t fcv_blend_count(const double *stack, size_t height, size_t regions)
{
    double count = height ? floor(stack[height - 1]) : -1;
    return count >= 0 && count * (double)(regions + 1) < (double)height ? (size_t)count : SIZE_MAX;
}

void fcv_blend(double *values, size_t count, const double *scalars, size_t regions)
{
    const double *deltas = values + count;
    for (size_t i = 0; i < count; i++)
        for (size_t region = 0; region < regions; region++)
            values[i] += scalars[region] * *deltas++;
}

static void blend_operands(fcv_dict *dict, const fcv_variation_store *store, size_t vsindex, const double *location)
{
    size_t regions = fcv_variation_store_columns(store, vsindex, NULL);
    size_t count = fcv_blend_count(dict->operands, dict->count, regions);
    if (count == SIZE_MAX) {
        dict->reader.failed = true;
        return;
    }
    dict->count -= count * regions + 1;
    if (!location || !count)
        return;
    double scalars[FCV_MAX_GLYPH_REGIONS] = {0};
    fcv_blend_scalars(store, vsindex, location, scalars);
    fcv_blend(dict->operands + dict->count - count, count, scalars, regions);
}

static void read_value(const fcv_dict *dict, bool varies, fcv_private_value *values)
{
    size_t key = 0;
    while (key < FCV_PRIVATE_KEY_COUNT && keys[key].code != dict->key)
        key++;
    if (key == FCV_PRIVATE_KEY_COUNT)
        return;
    values[key].count = FCV_MIN(dict->count, keys[key].most);
    double sum = 0;
    for (size_t i = 0; i < values[key].count; i++) {
        sum += dict->operands[i];
        values[key].numbers[i] = varies && key <= FCV_STD_VW ? floor(sum + 0.5) : sum;
    }
}

fcv_status fcv_read_private(fcv_bytes bytes, const fcv_variation_store *store, const double *location,
                            fcv_private_value *values, fcv_charstring_setup *setup, fcv_error *error)
{
    *setup = (fcv_charstring_setup){0};
    fcv_dict dict = {.reader = fcv_reader_at(bytes, 0)};
    for (bool varies = false; fcv_dict_next(&dict); varies = dict.key == FCV_KEY_BLEND) {
        if (dict.key == FCV_KEY_BLEND)
            blend_operands(&dict, store, setup->vsindex, location);
        else if (dict.key == FCV_KEY_VSINDEX)
            setup->vsindex = fcv_dict_unsigned(&dict, 0);
        else if (dict.key == FCV_KEY_SUBRS)
            setup->subroutines = fcv_dict_unsigned(&dict, 0);
        else if (dict.key == FCV_KEY_DEFAULT_WIDTH)
            setup->default_width = dict.operands[0];
        else if (dict.key == FCV_KEY_NOMINAL_WIDTH)
            setup->nominal_width = dict.operands[0];
        else
            read_value(&dict, varies, values);
    }
    return dict.reader.failed ? fcv_fail(error, FCV_ERROR_FORMAT, "a Private DICT is damaged") : FCV_OK;
}

void fcv_write_private_values(fcv_buffer *out, const fcv_private_value *values, int version)
{
    for (size_t key = 0; key < FCV_PRIVATE_KEY_COUNT; key++) {
        const double *numbers = values[key].numbers;
        size_t count = FCV_MIN(values[key].count, keys[key].most) / keys[key].step * keys[key].step;
        double operands[FCV_MAX_PRIVATE_NUMBERS];
        for (size_t i = 0; i < count; i++)
            operands[i] = key == FCV_FORCE_BOLD ? numbers[i] != 0 : numbers[i] - (i ? numbers[i - 1] : 0);
        if (count && (key != FCV_FORCE_BOLD || version == 1))
            fcv_write_dict_entry(out, keys[key].code, operands, count);
    }
}
