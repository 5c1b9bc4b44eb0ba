#include "sfnt/post.h"

#include <string.h>

#include "base/memory.h"
#include "sfnt/fields.h"

enum { STANDARD_COUNT = 258, LONGEST_NAME = 255 };

/* The standard Macintosh order, whose names format 2 need not spell out. */
static const char standard_order[] =
    ".notdef .null nonmarkingreturn space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft "
    "parenright asterisk plus comma hyphen period slash zero one two three four five six seven eight nine colon "
    "semicolon less equal greater question at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z bracketleft "
    "backslash bracketright asciicircum underscore grave a b c d e f g h i j k l m n o p q r s t u v w x y z "
    "braceleft bar braceright asciitilde Adieresis Aring Ccedilla Eacute Ntilde Odieresis Udieresis aacute agrave "
    "acircumflex adieresis atilde aring ccedilla eacute egrave ecircumflex edieresis iacute igrave icircumflex "
    "idieresis ntilde oacute ograve ocircumflex odieresis otilde uacute ugrave ucircumflex udieresis dagger degree "
    "cent sterling section bullet paragraph germandbls registered copyright trademark acute dieresis notequal AE "
    "Oslash infinity plusminus lessequal greaterequal yen mu partialdiff summation product pi integral ordfeminine "
    "ordmasculine Omega ae oslash questiondown exclamdown logicalnot radical florin approxequal Delta guillemotleft "
    "guillemotright ellipsis nonbreakingspace Agrave Atilde Otilde OE oe endash emdash quotedblleft quotedblright "
    "quoteleft quoteright divide lozenge ydieresis Ydieresis fraction currency guilsinglleft guilsinglright fi fl "
    "daggerdbl periodcentered quotesinglbase quotedblbase perthousand Acircumflex Ecircumflex Aacute Edieresis "
    "Egrave Iacute Icircumflex Idieresis Igrave Oacute Ocircumflex apple Ograve Uacute Ucircumflex Ugrave dotlessi "
    "circumflex tilde macron breve dotaccent ring cedilla hungarumlaut ogonek caron Lslash lslash Scaron scaron "
    "Zcaron zcaron brokenbar Eth eth Yacute yacute Thorn thorn minus multiply onesuperior twosuperior threesuperior "
    "onehalf onequarter threequarters franc Gbreve gbreve Idotaccent Scedilla scedilla Cacute cacute Ccaron ccaron "
    "dcroat ";

static void split_standard_order(fcv_bytes names[STANDARD_COUNT])
{
    const char *text = standard_order;
    for (size_t i = 0; i < STANDARD_COUNT; i++) {
        names[i] = (fcv_bytes){(const uint8_t *)text, strcspn(text, " ")};
        text += names[i].size + 1;
    }
}

static size_t standard_index(const fcv_bytes names[STANDARD_COUNT], const char *name, size_t length)
{
    size_t i = 0;
    while (i < STANDARD_COUNT && (names[i].size != length || names[i].data[0] != (uint8_t)name[0] ||
                                  memcmp(names[i].data, name, length) != 0))
        i++;
    return i;
}

fcv_status fcv_post_read_names(fcv_post_names *names, fcv_bytes post, fcv_error *error)
{
    fcv_reader reader = fcv_reader_at(post, FCV_POST_HEADER_SIZE);
    names->standard = fcv_u32_at(post, 0) == 0x00010000;
    if (fcv_u32_at(post, 0) == 0x00020000)
        names->indexes = fcv_read_bytes(&reader, 2 * (size_t)fcv_read_u16(&reader));
    names->present = names->standard || names->indexes.size;
    if (!names->present)
        return FCV_OK;
    size_t room = STANDARD_COUNT + FCV_MIN(fcv_reader_remaining(&reader), (size_t)UINT16_MAX);
    names->strings = malloc(room * sizeof *names->strings);
    if (!names->strings)
        return fcv_fail_memory(error);
    split_standard_order(names->strings);
    for (names->string_count = STANDARD_COUNT; names->string_count < room && fcv_reader_remaining(&reader);)
        names->strings[names->string_count++] = fcv_read_bytes(&reader, fcv_read_u8(&reader));
    return FCV_OK;
}

fcv_bytes fcv_post_glyph_name(const fcv_post_names *names, unsigned glyph)
{
    size_t index = names->standard ? glyph : fcv_u16_at(names->indexes, 2 * (size_t)glyph);
    return index < names->string_count ? names->strings[index] : (fcv_bytes){0};
}

static void write_header(fcv_buffer *post, const fcv_tables *tables, uint32_t version)
{
    fcv_bytes old = fcv_tables_get(tables, "post");
    fcv_write_u32(post, version);
    for (size_t offset = 4; offset < FCV_POST_FIXED_PITCH + 4; offset += 4)
        fcv_write_u32(post, fcv_u32_at(old, offset));
    /* What the font needs of a printer's memory is no longer known. */
    fcv_write_zeros(post, FCV_POST_HEADER_SIZE - FCV_POST_FIXED_PITCH - 4);
}

fcv_status fcv_post_remove_names(fcv_tables *tables, fcv_error *error)
{
    fcv_buffer post = {0};
    write_header(&post, tables, 0x00030000);
    return fcv_tables_take(tables, "post", &post, error);
}

fcv_status fcv_post_set_names(fcv_tables *tables, const char *const *names, size_t count, fcv_notes *notes,
                              fcv_error *error)
{
    fcv_bytes standard[STANDARD_COUNT];
    split_standard_order(standard);
    fcv_buffer post = {0};
    write_header(&post, tables, 0x00020000);
    fcv_write_u16(&post, count);
    fcv_write_zeros(&post, 2 * count);
    size_t next_index = STANDARD_COUNT;
    for (size_t glyph = 0; glyph < count; glyph++) {
        size_t length = strlen(names[glyph]), index = standard_index(standard, names[glyph], length);
        if (length > LONGEST_NAME) {
            fcv_note(notes, "glyph names longer than %d bytes were cut short", LONGEST_NAME);
            length = LONGEST_NAME;
        }
        if (index == STANDARD_COUNT) {
            index = next_index++;
            fcv_write_u8(&post, length);
            fcv_write_bytes(&post, names[glyph], length);
        }
        fcv_patch_u16(&post, FCV_POST_HEADER_SIZE + 2 + 2 * glyph, index);
    }
    if (next_index <= UINT16_MAX + 1u || post.failed)
        return fcv_tables_take(tables, "post", &post, error);
    fcv_buffer_release(&post);
    fcv_note(notes, "glyph names were dropped: the post table cannot hold %zu of them", count);
    return fcv_post_remove_names(tables, error);
}
