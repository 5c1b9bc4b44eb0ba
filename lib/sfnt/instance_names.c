#include "sfnt/instance_names.h"

#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "sfnt/fields.h"
#include "sfnt/instance_style.h"
#include "sfnt/name.h"
#include "sfnt/style.h"

enum { POSTSCRIPT_LIMIT = 63, HASH_SUFFIX_SIZE = 9 };

enum text { FAMILY, STYLE, LINKED_FAMILY, FULL, PREFIX, POSTSCRIPT, UNIQUE, TEXT_COUNT };

static bool is_word(const char *text, size_t length, const char *word)
{
    return length == strlen(word) && memcmp(text, word, length) == 0;
}

static bool qualifies_bold(const char *text, size_t length)
{
    static const char *const words[] = {"Semi", "Demi", "Extra", "Ultra"};
    for (size_t i = 0; i < FCV_COUNT(words); i++)
        if (is_word(text, length, words[i]))
            return true;
    return false;
}

/* Windows knows four styles to a family, so every other word of the style goes to the family's name. */
static void link_style(const char *style, fcv_buffer *family, fcv_style_link *link)
{
    bool qualified = false;
    for (size_t length; *(style += strspn(style, " ")); style += length) {
        length = strcspn(style, " ");
        if (is_word(style, length, "Bold") && !qualified) {
            link->bold = true;
        } else if (is_word(style, length, "Italic")) {
            link->italic = true;
        } else if (!is_word(style, length, "Regular")) {
            fcv_write_text(family, " ");
            fcv_write_bytes(family, style, length);
        }
        qualified = qualifies_bold(style, length);
    }
}

static bool is_legal(char letter)
{
    return letter > ' ' && letter <= '~' && !strchr("[](){}<>/%", letter);
}

/* Drops spaces. If more than that must go, a hash of the whole (FNV-1a) keeps different names different. */
static void make_legal(fcv_buffer *name)
{
    uint32_t hash = 2166136261u;
    size_t kept = 0;
    bool lost = false;
    for (size_t i = 0; i < name->size; i++) {
        uint8_t letter = name->data[i];
        hash = (hash ^ letter) * 16777619u;
        if (is_legal((char)letter))
            name->data[kept++] = letter;
        else
            lost = lost || letter != ' ';
    }
    name->size = kept;
    if (lost || kept > POSTSCRIPT_LIMIT) {
        name->size = FCV_MIN(kept, POSTSCRIPT_LIMIT - HASH_SUFFIX_SIZE);
        fcv_write_format(name, "_%08X", (unsigned)hash);
    }
}

static void mention_italic(fcv_buffer *style)
{
    const char *text = fcv_buffer_string(style);
    if (strstr(text, "Italic") || strstr(text, "Oblique"))
        return;
    if (strcmp(text, "Regular") == 0)
        style->size = 0;
    fcv_write_text(style, style->size ? " Italic" : "Italic");
}

/* Returns whether the font already has a typographic family name. */
static bool compose(const fcv_tables *tables, const fcv_instance *instance, fcv_style_link *link, fcv_buffer *texts)
{
    fcv_bytes names = fcv_tables_get(tables, "name");
    bool has_typographic_family = fcv_name_text(names, FCV_NAME_TYPOGRAPHIC_FAMILY, &texts[FAMILY]);
    if (!has_typographic_family && !fcv_name_text(names, FCV_NAME_FAMILY, &texts[FAMILY]))
        fcv_write_text(&texts[FAMILY], "Untitled");
    fcv_instance_style(tables, instance, &texts[STYLE], &texts[POSTSCRIPT]);
    if (link->italic)
        mention_italic(&texts[STYLE]);
    const char *family = fcv_buffer_string(&texts[FAMILY]), *style = fcv_buffer_string(&texts[STYLE]);

    fcv_write_text(&texts[LINKED_FAMILY], family);
    link_style(style, &texts[LINKED_FAMILY], link);
    fcv_write_format(&texts[FULL], "%s %s", family, style);

    if (!fcv_name_text(names, FCV_NAME_VARIATIONS_PREFIX, &texts[PREFIX]))
        fcv_write_text(&texts[PREFIX], family);
    if (!texts[POSTSCRIPT].size)
        fcv_write_format(&texts[POSTSCRIPT], "%s-%s", fcv_buffer_string(&texts[PREFIX]), style);
    make_legal(&texts[POSTSCRIPT]);

    fcv_reader revision = fcv_reader_at(fcv_tables_get(tables, "head"), FCV_HEAD_REVISION);
    fcv_write_format(&texts[UNIQUE], "%s;%s", fcv_number(fcv_read_fixed(&revision), 3).text,
                     fcv_buffer_string(&texts[POSTSCRIPT]));
    return has_typographic_family;
}

static void set_names(fcv_names *names, fcv_buffer *texts, fcv_style_link link, bool has_typographic_family)
{
    static const unsigned stale[] = {FCV_NAME_MAC_FULL, FCV_NAME_CID_FINDFONT, FCV_NAME_WWS_FAMILY, FCV_NAME_WWS_STYLE,
                                     FCV_NAME_VARIATIONS_PREFIX};
    for (size_t i = 0; i < FCV_COUNT(stale); i++)
        fcv_names_remove(names, stale[i]);
    fcv_names_set(names, FCV_NAME_FAMILY, fcv_buffer_string(&texts[LINKED_FAMILY]));
    fcv_names_set(names, FCV_NAME_STYLE, fcv_style_linked_name(link.bold, link.italic));
    fcv_names_set(names, FCV_NAME_UNIQUE, fcv_buffer_string(&texts[UNIQUE]));
    fcv_names_set(names, FCV_NAME_FULL, fcv_buffer_string(&texts[FULL]));
    fcv_names_set(names, FCV_NAME_POSTSCRIPT, fcv_buffer_string(&texts[POSTSCRIPT]));
    fcv_names_set(names, FCV_NAME_TYPOGRAPHIC_STYLE, fcv_buffer_string(&texts[STYLE]));
    if (!has_typographic_family) /* if it has, its translations still hold */
        fcv_names_set(names, FCV_NAME_TYPOGRAPHIC_FAMILY, fcv_buffer_string(&texts[FAMILY]));
}

fcv_status fcv_rename_instance(fcv_tables *tables, const fcv_instance *instance, fcv_style_link *link, fcv_error *error)
{
    fcv_buffer texts[TEXT_COUNT] = {{0}}, table = {0};
    fcv_names names = {0};
    bool has_typographic_family = compose(tables, instance, link, texts);
    fcv_names_read(&names, fcv_tables_get(tables, "name"));
    set_names(&names, texts, *link, has_typographic_family);
    fcv_status status = fcv_names_write(&names, &table, error);
    for (size_t i = 0; i < TEXT_COUNT; i++) {
        if (texts[i].failed)
            status = fcv_fail_memory(error);
        fcv_buffer_release(&texts[i]);
    }
    if (status == FCV_OK)
        status = fcv_tables_take(tables, "name", &table, error);
    fcv_buffer_release(&table);
    fcv_names_release(&names);
    return status;
}
