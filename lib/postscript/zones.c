/* A zone reaches from the height of flat letters to that of round ones, which overshoot it. Each height is a median,
 * so that one odd letter does not move it. */
#include "postscript/zones.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "outline/flatten.h"
#include "postscript/cff_format.h"

enum { SCRIPTS = 3, MOST_LETTERS = 8, MOST_CROSSINGS = 64, USUAL_BLUE_SHIFT = 7 };

static const double usual_blue_scale = 0.039625; /* for an em of FCV_DEFAULT_EM */
static const double largest_overshoot = 0.04;    /* in ems */

/* Latin, Cyrillic and Greek letters; the first script that the font has counts. */
typedef struct zone_letters {
    fcv_private_key key;
    bool top;
    const char *flat[SCRIPTS], *round[SCRIPTS];
} zone_letters;

/* Of two zones that meet, the earlier stays. */
static const zone_letters zones[] = {
    {FCV_BLUE_VALUES, false, {"HEZLz", "НЕПШп", "ΗΕΖΠΞ"}, {"OCSoces", "ОСЭосе", "ΟΘοθ"}}, /* baseline */
    {FCV_BLUE_VALUES, true, {"xzvwy", "нпшхи", "κπτ"}, {"oecs", "оесэ", "οε"}},           /* x-height */
    {FCV_BLUE_VALUES, true, {"HEFIK", "НЕПШИ", "ΗΕΠΙΚ"}, {"OCGQS", "ОСЭЗ", "ΟΘΩ"}},       /* capitals */
    {FCV_BLUE_VALUES, true, {"bdhkl", "", ""}, {"f", "", ""}},                            /* ascenders */
    {FCV_BLUE_VALUES, true, {"57", "", ""}, {"0389", "", ""}},                            /* figures */
    {FCV_OTHER_BLUES, false, {"pq", "рф", "ρμη"}, {"gjy", "у", ""}},                      /* descenders */
};

/* A line across a letter, at a fraction of its height or width. The first ink on it is a stem. */
typedef struct stem_probe {
    const char *letters[SCRIPTS];
    bool vertical;
    double at;
} stem_probe;

/* The first of each direction that succeeds is the standard stem. */
static const stem_probe probes[] = {
    {{"lnh", "пшн", "ηπ"}, true, 0.35}, {{"HIE", "НПШ", "ΗΙΠ"}, true, 0.3},  {{"o", "о", "ο"}, true, 0.5},
    {{"o", "о", "ο"}, false, 0.5},      {{"HEL", "НЕП", "ΗΕΠ"}, false, 0.5},
};

typedef struct surveyor {
    fcv_character_function load;
    void *context;
    double em;
    fcv_outline outline;
    fcv_polygons polygons;
    fcv_status status;
    fcv_error *error;
} surveyor;

/* Keeps `numbers` rising. */
static void insert_number(double *numbers, size_t *count, double number)
{
    size_t place = (*count)++;
    for (; place > 0 && numbers[place - 1] > number; place--)
        numbers[place] = numbers[place - 1];
    numbers[place] = number;
}

/* The length of the first stretch of non-zero winding; NAN if there is none. */
static double first_stretch(const double *rising, size_t rising_count, const double *falling, size_t falling_count)
{
    if (!rising_count || rising_count != falling_count)
        return NAN;
    size_t pair = 0;
    while (pair + 1 < rising_count && fmin(rising[pair + 1], falling[pair + 1]) <= fmax(rising[pair], falling[pair]))
        pair++;
    return fmax(rising[pair], falling[pair]) - fmin(rising[0], falling[0]);
}

static fcv_point along_probe(const stem_probe *probe, fcv_point p)
{
    return probe->vertical ? p : (fcv_point){p.y, p.x};
}

static double stem_width(surveyor *survey, const void *argument, fcv_box box)
{
    const stem_probe *probe = argument;
    const fcv_polygons *polygons = &survey->polygons;
    survey->status = fcv_outline_flatten(&survey->outline, survey->em / 10000, &survey->polygons, survey->error);
    double level =
        along_probe(probe, fcv_lerp((fcv_point){box.x_min, box.y_min}, (fcv_point){box.x_max, box.y_max}, probe->at)).y;
    double crossings[2][MOST_CROSSINGS];
    size_t counts[2] = {0, 0};
    for (size_t polygon = 0, i = 1; survey->status == FCV_OK && polygon < polygons->count; polygon++, i++)
        for (; i < polygons->ends[polygon]; i++) {
            fcv_point a = along_probe(probe, polygons->points[i - 1]), b = along_probe(probe, polygons->points[i]);
            bool falls = a.y > level;
            if (falls == (b.y > level))
                continue;
            if (counts[falls] == MOST_CROSSINGS)
                return NAN;
            insert_number(crossings[falls], &counts[falls], fcv_lerp(a, b, (level - a.y) / (b.y - a.y)).x);
        }
    return first_stretch(crossings[0], counts[0], crossings[1], counts[1]);
}

static double height(surveyor *survey, const void *argument, fcv_box box)
{
    (void)survey;
    return ((const zone_letters *)argument)->top ? box.y_max : box.y_min;
}

typedef double (*letter_measure)(surveyor *survey, const void *argument, fcv_box box);

/* Rounded; NAN if the font has none of the letters. */
static double median(surveyor *survey, const char *const *letters, letter_measure measure, const void *argument)
{
    double found[MOST_LETTERS];
    size_t count = 0;
    for (size_t script = 0; script < SCRIPTS && !count; script++) {
        fcv_reader reader = fcv_reader_at((fcv_bytes){(const uint8_t *)letters[script], strlen(letters[script])}, 0);
        while (fcv_reader_remaining(&reader) && survey->status == FCV_OK) {
            fcv_outline_clear(&survey->outline);
            survey->status = survey->load(survey->context, fcv_read_utf8(&reader), &survey->outline, survey->error);
            if (survey->status != FCV_OK || !fcv_outline_contour_count(&survey->outline))
                continue;
            double value = measure(survey, argument, fcv_outline_bounds(&survey->outline));
            if (!isnan(value))
                insert_number(found, &count, floor(value + 0.5));
        }
    }
    return count ? found[(count - 1) / 2] : NAN;
}

static bool meets_zone(const fcv_private_value *edges, double low, double high)
{
    for (size_t i = 0; i < edges->count; i += 2)
        if (low <= edges->numbers[i + 1] && high >= edges->numbers[i])
            return true;
    return false;
}

/* Returns the height of the zone, if it adds one. */
static double add_zone(surveyor *survey, const zone_letters *zone, fcv_private_value *values)
{
    double flat = median(survey, zone->flat, height, zone), round = median(survey, zone->round, height, zone);
    double overshoot = zone->top ? round - flat : flat - round;
    if (!(overshoot > 0 && overshoot <= largest_overshoot * survey->em))
        round = flat;
    double low = zone->top ? flat : round, high = zone->top ? round : flat;
    /* BlueValues start with the baseline. The other zones lie on their own side of it. */
    const fcv_private_value *blues = &values[FCV_BLUE_VALUES];
    bool placed = zone == zones || (blues->count && (zone->top ? low > blues->numbers[1] : high < blues->numbers[0]));
    if (isnan(flat) || !placed || meets_zone(blues, low, high))
        return 0;
    insert_number(values[zone->key].numbers, &values[zone->key].count, low);
    insert_number(values[zone->key].numbers, &values[zone->key].count, high);
    return high - low;
}

static void add_stem(surveyor *survey, const stem_probe *probe, fcv_private_value *values)
{
    double width = median(survey, probe->letters, stem_width, probe);
    fcv_private_value *snaps = &values[probe->vertical ? FCV_STEM_SNAP_V : FCV_STEM_SNAP_H];
    bool wanted = width > 0 && width < survey->em / 2;
    for (size_t i = 0; i < snaps->count; i++)
        wanted &= snaps->numbers[i] != width;
    if (wanted && !snaps->count)
        values[probe->vertical ? FCV_STD_VW : FCV_STD_HW] = (fcv_private_value){1, {width}};
    if (wanted)
        insert_number(snaps->numbers, &snaps->count, width);
}

fcv_status fcv_measure_zones(fcv_character_function load, void *context, unsigned units_per_em,
                             fcv_cff_subfont *subfont, fcv_error *error)
{
    surveyor survey = {.load = load, .context = context, .em = units_per_em, .error = error};
    fcv_private_value values[FCV_PRIVATE_KEY_COUNT] = {{0}};
    double tallest = 0, scale = survey.em / FCV_DEFAULT_EM;
    for (size_t i = 0; i < FCV_COUNT(zones); i++)
        tallest = fmax(tallest, add_zone(&survey, &zones[i], values));
    for (size_t i = 0; i < FCV_COUNT(probes); i++)
        add_stem(&survey, &probes[i], values);
    if (values[FCV_BLUE_VALUES].count) {
        /* Overshoots are suppressed up to BlueScale pixels a unit, where no zone may be a whole pixel high yet. */
        values[FCV_BLUE_SCALE] = (fcv_private_value){1, {fmin(usual_blue_scale / scale, 1 / (tallest + 1))}};
        values[FCV_BLUE_SHIFT] = (fcv_private_value){1, {floor(USUAL_BLUE_SHIFT * scale + 0.5)}};
        values[FCV_BLUE_FUZZ] = (fcv_private_value){1, {0}};
    }
    for (size_t key = 0; key < FCV_PRIVATE_KEY_COUNT; key++)
        if (values[key].count)
            subfont->values[key] = values[key];
    fcv_outline_release(&survey.outline);
    fcv_polygons_release(&survey.polygons);
    return survey.status;
}
