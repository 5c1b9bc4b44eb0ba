#include "sfnt/style.h"

#include <string.h>

#include "base/memory.h"

enum { REGULAR = 400, MEDIUM = 500, BOLD = 700, NORMAL_WIDTH = 5 };

typedef struct keyword {
    const char *text;
    unsigned value;
} keyword;

/* A word comes before any that it contains. */
static const keyword weights[] = {{"hairline", 100},  {"thin", 100},      {"extralight", 200}, {"ultralight", 200},
                                  {"semilight", 350}, {"demilight", 350}, {"light", 300},      {"medium", MEDIUM},
                                  {"semibold", 600},  {"demibold", 600},  {"extrabold", 800},  {"ultrabold", 800},
                                  {"bold", BOLD},     {"demi", 600},      {"heavy", 900},      {"black", 900},
                                  {NULL, 0}};

static const keyword widths[] = {
    {"ultracond", 1}, {"extracond", 2}, {"compressed", 2}, {"semicond", 4}, {"cond", 3}, {"narrow", 3}, {"semiex", 6},
    {"extraex", 8},   {"ultraex", 9},   {"expanded", 7},   {"extended", 7}, {"wide", 7}, {NULL, 0}};

static const char separators[] = " -_,";
static const char *const regular_words[] = {"regular", "roman", "normal", "plain", "book", NULL};
static const char *const italic_words[] = {"italic", "oblique", "slanted", "inclined", "kursiv",
                                           "ital",   "ita",     "it",      "obl",      NULL};
static const char *const bold_words[] = {"bold", "bd", NULL};

static bool is_upper(char letter)
{
    return letter >= 'A' && letter <= 'Z';
}

static int lower(char letter)
{
    return is_upper(letter) ? letter - 'A' + 'a' : letter;
}

static const char *skip_separators(const char *text)
{
    return text + strspn(text, separators);
}

/* What follows `start` in `text`, whatever the letter case and separators; NULL if the text does not start so. */
static const char *after(const char *text, const char *start)
{
    for (; *(start = skip_separators(start)); start++, text++)
        if (lower(*(text = skip_separators(text))) != lower(*start))
            return NULL;
    return text;
}

static unsigned find_keyword(const char *text, const keyword *list)
{
    for (; list->text; list++)
        for (const char *at = text; *at; at++)
            if (lower(*at) == list->text[0] && after(at, list->text))
                return list->value;
    return 0;
}

/* A word ends at a separator, or at a capital after a small letter. */
static size_t word_length(const char *word)
{
    size_t length = 1;
    while (!strchr(separators, word[length]) && !(is_upper(word[length]) && word[length - 1] >= 'a'))
        length++;
    return length;
}

static bool is_among(const char *word, size_t length, const char *const *list)
{
    while (*list && after(word, *list) != word + length)
        list++;
    return *list != NULL;
}

static void add_word(fcv_buffer *name, const char *word, size_t length)
{
    if (name->size)
        fcv_write_u8(name, ' ');
    fcv_write_bytes(name, word, length);
}

/* Sets the family, and returns the words of the style. */
static const char *split_name(fcv_style *style, const fcv_style_clues *clues)
{
    const char *hyphen = strchr(clues->postscript_name, '-'), *rest = NULL;
    if (*clues->family) {
        rest = after(clues->full_name, clues->family);
        rest = rest ? rest : after(clues->postscript_name, clues->family);
        rest = rest ? rest : hyphen;
    }
    if (rest) {
        fcv_write_text(&style->family, clues->family);
        return rest;
    }
    if (hyphen && hyphen != clues->postscript_name) {
        fcv_write_bytes(&style->family, clues->postscript_name, (size_t)(hyphen - clues->postscript_name));
        return hyphen;
    }
    /* Nothing tells such a font from the rest of its family, as with CMR10 of Computer Modern: it stands alone. */
    fcv_write_text(&style->family, *clues->full_name ? clues->full_name : clues->postscript_name);
    return "";
}

static void classify(fcv_style *style, const char *words, const fcv_style_clues *clues)
{
    /* Many regular fonts give their weight as Medium, but do not have that in their name. */
    unsigned named = find_keyword(words, weights), stated = find_keyword(clues->weight, weights);
    style->weight_class = named ? named : stated && stated != MEDIUM ? stated : REGULAR;
    style->bold = style->weight_class == BOLD;
    style->italic = clues->slanted;
    unsigned width = find_keyword(words, widths);
    width = width ? width : find_keyword(fcv_buffer_string(&style->family), widths);
    style->width_class = width ? width : NORMAL_WIDTH;
}

fcv_status fcv_style_deduce(fcv_style *style, const fcv_style_clues *clues, fcv_error *error)
{
    const char *word = split_name(style, clues);
    classify(style, word, clues);
    fcv_write_text(&style->linked_family, fcv_buffer_string(&style->family));
    for (size_t length; *(word = skip_separators(word)); word += length) {
        length = word_length(word);
        add_word(&style->style, word, length);
        if (is_among(word, length, italic_words))
            style->italic = true;
        else if (!is_among(word, length, regular_words) && !(style->bold && is_among(word, length, bold_words)))
            add_word(&style->linked_family, word, length);
    }
    if (!style->style.size)
        fcv_write_text(&style->style, fcv_style_linked_name(style->bold, style->italic));
    return style->family.failed || style->style.failed || style->linked_family.failed ? fcv_fail_memory(error) : FCV_OK;
}

void fcv_style_release(fcv_style *style)
{
    fcv_buffer_release(&style->family);
    fcv_buffer_release(&style->style);
    fcv_buffer_release(&style->linked_family);
}

const char *fcv_style_linked_name(bool bold, bool italic)
{
    return bold ? (italic ? "Bold Italic" : "Bold") : italic ? "Italic" : "Regular";
}
