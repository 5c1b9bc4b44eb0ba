/* The implicit part of Unicode's bidirectional algorithm (UAX #9), whose rule names are given below. Explicit
 * embeddings and isolates are not followed, and a character's class is derived from its script and general category,
 * which HarfBuzz knows. */
#include "preview/runs.h"

#ifdef HAVE_HARFBUZZ

#include <string.h>

/* The classes, in the standard's abbreviations: L, R, AL, EN, AN, ES, CS, ET, NSM and ON. */
enum { LEFT, RIGHT, ARABIC_LETTER, NUMBER, ARABIC_NUMBER, SIGN, SEPARATOR, TERMINATOR, MARK, NEUTRAL };

enum { DEEPEST_BRACKETS = 63 };

static hb_unicode_general_category_t category_of(uint32_t character)
{
    return hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
}

static uint8_t letter_class(uint32_t character)
{
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    if (script == HB_SCRIPT_ARABIC || script == HB_SCRIPT_SYRIAC || script == HB_SCRIPT_THAANA || character == 0x640)
        return ARABIC_LETTER;
    return hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL ? RIGHT : LEFT;
}

static uint8_t class_by_category(uint32_t character)
{
    switch (category_of(character)) {
    case HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER:
    case HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER:
    case HB_UNICODE_GENERAL_CATEGORY_TITLECASE_LETTER:
    case HB_UNICODE_GENERAL_CATEGORY_MODIFIER_LETTER:
    case HB_UNICODE_GENERAL_CATEGORY_OTHER_LETTER:
    case HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK:
    case HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER:
    case HB_UNICODE_GENERAL_CATEGORY_LETTER_NUMBER:
    case HB_UNICODE_GENERAL_CATEGORY_PRIVATE_USE:
        return letter_class(character);
    case HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK:
    case HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK:
    case HB_UNICODE_GENERAL_CATEGORY_FORMAT:
        return MARK;
    case HB_UNICODE_GENERAL_CATEGORY_CURRENCY_SYMBOL:
        return TERMINATOR;
    default:
        return letter_class(character) == LEFT ? NEUTRAL : letter_class(character);
    }
}

static uint8_t class_of(uint32_t c)
{
    if (c == 0x200E || c == 0x200F || c == 0x61C)
        return c == 0x200E ? LEFT : RIGHT;
    if ((c >= '0' && c <= '9') || (c >= 0x6F0 && c <= 0x6F9))
        return NUMBER;
    if ((c >= 0x660 && c <= 0x669) || c == 0x66B || c == 0x66C || (c >= 0x600 && c <= 0x605) || c == 0x6DD)
        return ARABIC_NUMBER;
    if (c == '+' || c == '-' || c == 0x2212)
        return SIGN;
    if (c == ',' || c == '.' || c == '/' || c == ':' || c == 0xA0 || c == 0x60C)
        return SEPARATOR;
    if (c == '#' || c == '%' || c == 0xB0 || c == 0x66A || c == 0x2030)
        return TERMINATOR;
    return class_by_category(c);
}

/* P2: the first strong character gives the line's direction. */
static uint8_t line_direction(const uint8_t *classes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (classes[i] <= ARABIC_LETTER)
            return classes[i] == LEFT ? LEFT : RIGHT;
    return LEFT;
}

/* W1 to W3. */
static void resolve_marks_and_arabic(uint8_t *classes, size_t length, uint8_t direction)
{
    uint8_t strong = direction;
    for (size_t i = 0; i < length; i++) {
        if (classes[i] == MARK)
            classes[i] = i ? classes[i - 1] : direction;
        else if (classes[i] <= ARABIC_LETTER)
            strong = classes[i];
        if (classes[i] == ARABIC_LETTER)
            classes[i] = RIGHT;
        else if (classes[i] == NUMBER && strong == ARABIC_LETTER)
            classes[i] = ARABIC_NUMBER;
    }
}

/* W4 and W5: separators between digits, and terminators beside them, belong to the number. */
static void join_numbers(uint8_t *classes, size_t length)
{
    for (size_t i = 1; i + 1 < length; i++) {
        uint8_t side = classes[i - 1] == classes[i + 1] ? classes[i - 1] : NEUTRAL;
        if ((side == NUMBER && classes[i] == SIGN) ||
            ((side == NUMBER || side == ARABIC_NUMBER) && classes[i] == SEPARATOR))
            classes[i] = side;
    }
    for (size_t i = 1; i < length; i++)
        if (classes[i] == TERMINATOR && classes[i - 1] == NUMBER)
            classes[i] = NUMBER;
    for (size_t i = length - 1; i-- > 0;)
        if (classes[i] == TERMINATOR && classes[i + 1] == NUMBER)
            classes[i] = NUMBER;
}

/* W6 and W7, which leave LEFT, RIGHT, NUMBER and NEUTRAL. From here on, the two kinds of number act alike. */
static void simplify(uint8_t *classes, size_t length, uint8_t direction)
{
    uint8_t strong = direction;
    for (size_t i = 0; i < length; i++) {
        if (classes[i] <= RIGHT)
            strong = classes[i];
        else if (classes[i] == NUMBER)
            classes[i] = strong == LEFT ? LEFT : NUMBER;
        else
            classes[i] = classes[i] == ARABIC_NUMBER ? NUMBER : NEUTRAL;
    }
}

static uint8_t side_of(uint8_t kind)
{
    return kind == NUMBER ? RIGHT : kind;
}

typedef struct open_bracket {
    size_t index;
    uint32_t closer;
    uint8_t before;
} open_bracket;

/* N0: a pair of brackets takes the line's direction if that occurs inside. If only the other does, it takes the
 * direction before it. */
static void resolve_brackets(const uint32_t *line, uint8_t *classes, size_t length, uint8_t direction)
{
    open_bracket open[DEEPEST_BRACKETS];
    size_t depth = 0, last_seen[2] = {0, 0};
    uint8_t before = direction;
    for (size_t i = 0; i < length; i++) {
        if (classes[i] != NEUTRAL) {
            before = side_of(classes[i]);
            last_seen[before] = i;
        } else if (category_of(line[i]) == HB_UNICODE_GENERAL_CATEGORY_OPEN_PUNCTUATION && depth < DEEPEST_BRACKETS) {
            open[depth++] = (open_bracket){i, hb_unicode_mirroring(hb_unicode_funcs_get_default(), line[i]), before};
        } else {
            size_t match = depth;
            while (match && open[match - 1].closer != line[i])
                match--;
            if (!match)
                continue;
            const open_bracket *pair = &open[depth = match - 1];
            if (last_seen[LEFT] > pair->index || last_seen[RIGHT] > pair->index)
                before = classes[pair->index] = classes[i] =
                    last_seen[direction] > pair->index ? direction : pair->before;
        }
    }
}

/* N1 and N2: neutrals take the direction on both their sides, or else the line's. */
static void resolve_neutrals(uint8_t *classes, size_t length, uint8_t direction)
{
    for (size_t start = 0, end = 0; start < length; start = ++end) {
        while (end < length && classes[end] == NEUTRAL)
            end++;
        uint8_t before = start ? side_of(classes[start - 1]) : direction;
        uint8_t after = end < length ? side_of(classes[end]) : direction;
        memset(classes + start, before == after ? before : direction, end - start);
    }
}

bool fcv_resolve_levels(const uint32_t *line, size_t length, uint8_t *levels)
{
    uint8_t *classes = levels;
    for (size_t i = 0; i < length; i++)
        classes[i] = class_of(line[i]);
    uint8_t direction = line_direction(classes, length);
    resolve_marks_and_arabic(classes, length, direction);
    join_numbers(classes, length);
    simplify(classes, length, direction);
    resolve_brackets(line, classes, length, direction);
    resolve_neutrals(classes, length, direction);
    /* I1 and I2. */
    for (size_t i = 0; i < length; i++)
        levels[i] = classes[i] == RIGHT ? 1 : classes[i] == LEFT && direction == LEFT ? 0 : 2;
    return direction == RIGHT;
}

#endif
