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

typedef struct standard_name {
    const char *text;
    size_t length;
} standard_name;

static void split_standard_order(standard_name names[STANDARD_COUNT])
{
    const char *text = standard_order;
    for (size_t i = 0; i < STANDARD_COUNT; i++) {
        names[i] = (standard_name){text, strcspn(text, " ")};
        text += names[i].length + 1;
    }
}

static size_t standard_index(const standard_name names[STANDARD_COUNT], const char *name, size_t length)
{
    size_t i = 0;
    while (i < STANDARD_COUNT &&
           (names[i].text[0] != name[0] || names[i].length != length || memcmp(names[i].text, name, length) != 0))
        i++;
    return i;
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
    standard_name standard[STANDARD_COUNT];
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
