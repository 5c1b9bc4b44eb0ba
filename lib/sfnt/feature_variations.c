#include "sfnt/feature_variations.h"

#include <fontcurve/limits.h>

#include "sfnt/layout_prefix.h"

enum { FEATURE_LIST = 6, VARIATIONS = 10, STATIC_HEADER_SIZE = 10, VARIABLE_HEADER_SIZE = 14 };
enum { RECORD_SIZE = 6, FEATURE_HEADER_SIZE = 4, AXIS_RANGE_CONDITION = 1 };

/* What lies at a 32-bit offset from the start of `bytes`; nothing where that is null. */
static fcv_bytes child(fcv_bytes bytes, uint32_t offset, bool *damaged)
{
    *damaged = *damaged || offset >= bytes.size;
    return offset ? fcv_bytes_from(bytes, offset) : (fcv_bytes){NULL, 0};
}

typedef struct search {
    const double *location;
    size_t work_left;
    bool damaged, unknown;
} search;

static bool condition_holds(search *state, fcv_bytes condition)
{
    fcv_reader reader = fcv_reader_at(condition, 0);
    state->unknown = state->unknown || (fcv_read_u16(&reader) != AXIS_RANGE_CONDITION && !reader.failed);
    unsigned axis = fcv_read_u16(&reader);
    double at = axis < FCV_MAX_AXES ? state->location[axis] : 0;
    double low = fcv_read_f2dot14(&reader), high = fcv_read_f2dot14(&reader);
    state->damaged = state->damaged || reader.failed;
    return low <= at && at <= high;
}

static bool conditions_hold(search *state, fcv_bytes set)
{
    for (size_t i = 0; i < fcv_u16_at(set, 0); i++, state->work_left--)
        if (!state->work_left || !condition_holds(state, child(set, fcv_u32_at(set, 2 + 4 * i), &state->damaged)))
            return false;
    return true;
}

/* The substitutions of the first record whose conditions hold. */
static fcv_status find_substitutions(fcv_bytes table, const double *location, fcv_bytes *found, fcv_error *error)
{
    search state = {.location = location, .work_left = table.size * FCV_MAX_LAYOUT_PASSES};
    fcv_bytes variations = child(table, fcv_u32_at(table, VARIATIONS), &state.damaged);
    fcv_reader records = fcv_reader_at(variations, 8);
    for (uint32_t left = fcv_u32_at(variations, 4); left && !state.damaged; left--) {
        fcv_bytes conditions = child(variations, fcv_read_u32(&records), &state.damaged);
        fcv_bytes substitutions = child(variations, fcv_read_u32(&records), &state.damaged);
        state.damaged = state.damaged || records.failed;
        if (conditions_hold(&state, conditions)) {
            *found = substitutions;
            break;
        }
    }
    if (state.unknown || fcv_u32_at(variations, 0) > 0x10000)
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "only feature variations over ranges of axes are supported");
    if (!state.work_left)
        return fcv_fail_limit(error, "passes over a layout table", FCV_MAX_LAYOUT_PASSES);
    return state.damaged ? fcv_fail(error, FCV_ERROR_FORMAT, "its feature variations are cut short") : FCV_OK;
}

/* The feature table of a substitution, whose record starts with the feature's index. */
static fcv_bytes alternate(fcv_bytes substitutions, size_t index, bool *damaged)
{
    fcv_bytes feature = child(substitutions, fcv_u32_at(substitutions, 8 + RECORD_SIZE * index), damaged);
    feature = fcv_bytes_part(feature, 0, FEATURE_HEADER_SIZE + (size_t)2 * fcv_u16_at(feature, 2));
    *damaged = *damaged || !feature.size;
    return feature;
}

/* A new feature list, whose records lead to the old features, or to copies of their alternates: those may lie
 * beyond the reach of 16 bits. */
static void write_features(fcv_prefix *prefix, fcv_bytes table, fcv_bytes substitutions)
{
    size_t old = fcv_u16_at(table, FEATURE_LIST), count = fcv_u16_at(table, old);
    size_t list = fcv_prefix_add(prefix, 0, FEATURE_LIST, 2 + RECORD_SIZE * count);
    fcv_patch_u16(&prefix->table, list, count);
    for (size_t record = 2; record < 2 + RECORD_SIZE * count; record += RECORD_SIZE) {
        fcv_patch_u32(&prefix->table, list + record, fcv_u32_at(table, old + record));
        fcv_prefix_link(prefix, list, list + record + 4, old, fcv_u16_at(table, old + record + 4));
    }
    /* Backwards, so that of two substitutions for one feature the first wins. */
    for (size_t i = fcv_u16_at(substitutions, 4); i-- > 0;) {
        size_t index = fcv_u16_at(substitutions, 6 + RECORD_SIZE * i), field = 6 + RECORD_SIZE * index;
        if (index >= count)
            continue;
        fcv_bytes feature = alternate(substitutions, i, &prefix->damaged);
        size_t at = fcv_prefix_add(prefix, list, list + field, feature.size);
        for (size_t k = 2; k < feature.size; k += 2)
            fcv_patch_u16(&prefix->table, at + k, fcv_u16_at(feature, k));
        /* The parameters, such as a stylistic set's name, stay the original's. */
        size_t original = old + fcv_u16_at(table, old + field);
        fcv_prefix_link(prefix, at, at, original, fcv_u16_at(table, original));
    }
}

static size_t room_for_features(fcv_bytes table, fcv_bytes substitutions)
{
    size_t list = fcv_u16_at(table, FEATURE_LIST), count = fcv_u16_at(substitutions, 4);
    if (!list || !count)
        return 0;
    size_t room = 2 + (size_t)RECORD_SIZE * fcv_u16_at(table, list);
    bool damaged = false;
    for (size_t i = 0; i < count && room <= UINT16_MAX; i++)
        room += alternate(substitutions, i, &damaged).size;
    return room;
}

fcv_status fcv_pin_features(fcv_tables *tables, const char *tag, const double *location, fcv_error *error)
{
    fcv_bytes table = fcv_tables_get(tables, tag), substitutions = {NULL, 0};
    if (fcv_u16_at(table, 0) != 1 || fcv_u16_at(table, 2) == 0)
        return FCV_OK;
    fcv_status status = find_substitutions(table, location, &substitutions, error);
    if (status != FCV_OK) {
        fcv_error_prefix(error, "%s", tag);
        return status;
    }
    fcv_prefix prefix;
    size_t room = room_for_features(table, substitutions);
    fcv_prefix_start(&prefix, table, VARIABLE_HEADER_SIZE, STATIC_HEADER_SIZE, room);
    fcv_patch_u16(&prefix.table, 2, 0);
    if (room && prefix.table.size)
        write_features(&prefix, table, substitutions);
    status = fcv_prefix_status(&prefix, tag, error);
    if (status == FCV_OK)
        status = fcv_tables_take(tables, tag, &prefix.table, error);
    fcv_buffer_release(&prefix.table);
    return status;
}
