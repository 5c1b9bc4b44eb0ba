/* Labels in the built-in font. They are small, so each letter is stretched to put its stems on whole pixels. */
#include <string.h>

#include "base/text.h"
#include "figure/label_font.h"
#include "figure/marks.h"

/* The place and size of one letter, in pixels between the centres of strokes. */
typedef struct letter_box {
    fcv_point origin;
    double x_scale, x_height, cap_height;
} letter_box;

static double pen_width(double size)
{
    return fmax(1, size / 13);
}

static fcv_point read_point(const char **path)
{
    char *end;
    double x = (double)strtol(*path, &end, 10);
    double y = (double)strtol(end, &end, 10);
    *path = *end == ' ' ? end + 1 : end;
    return (fcv_point){x, y};
}

static bool is_command(char c)
{
    return c >= 'A';
}

static double letter_units(const char *path)
{
    double width = 0;
    while (*path) {
        path += is_command(*path);
        width = fmax(width, read_point(&path).x);
    }
    return width;
}

static double letter_width(uint32_t character, double size)
{
    double width = letter_units(fcv_label_letter(character)) * size / FCV_LABEL_EM;
    bool has_middle_stem = character < 0x80 && strchr("$*+1ITYm", (int)character);
    return has_middle_stem ? 2 * round(width / 2) : round(width);
}

static double letter_gap(double size)
{
    return fmax(2, round(size * 0.21));
}

static fcv_reader text_reader(const char *text)
{
    return fcv_reader_at((fcv_bytes){(const uint8_t *)text, strlen(text)}, 0);
}

double fcv_label_width(const char *text, double size)
{
    double width = 0;
    for (fcv_reader reader = text_reader(text); fcv_reader_remaining(&reader);)
        width += letter_width(fcv_read_utf8(&reader), size) + letter_gap(size);
    return width;
}

static fcv_point place(const letter_box *box, fcv_point point, bool on_curve)
{
    double above = (point.y - FCV_LABEL_X_HEIGHT) / (FCV_LABEL_CAP_HEIGHT - FCV_LABEL_X_HEIGHT);
    double y = above > 0 ? box->x_height + above * (box->cap_height - box->x_height)
                         : point.y * box->x_height / FCV_LABEL_X_HEIGHT;
    return (fcv_point){box->origin.x + point.x * box->x_scale, box->origin.y - (on_curve ? round(y) : y)};
}

static void add_letter(fcv_outline *outline, const char *path, const letter_box *box)
{
    fcv_point from = {0, 0};
    while (*path) {
        char command = *path++;
        fcv_point control = command == 'Q' ? place(box, read_point(&path), false) : from;
        fcv_point to = place(box, read_point(&path), true);
        if (command == 'M' || command == 'L') {
            fcv_outline_add(outline, command == 'M' ? FCV_MOVE : FCV_LINE, &to);
        } else if (command == 'Q') {
            fcv_outline_quadratic_to(outline, control, to);
        } else {
            fcv_point corner = command == 'h' ? (fcv_point){to.x, from.y} : (fcv_point){from.x, to.y};
            fcv_outline_cubic_to(outline, fcv_lerp(from, corner, FCV_QUARTER_CIRCLE_HANDLE),
                                 fcv_lerp(to, corner, FCV_QUARTER_CIRCLE_HANDLE), to);
        }
        from = to;
    }
}

void fcv_figure_label(fcv_figure *figure, fcv_point at, const char *text, double size, fcv_align align, fcv_color color)
{
    double pen = pen_width(size);
    fcv_shape shape = {.form = FCV_FORM_LABEL, .pen_width = pen, .at = at, .size = size, .align = align};
    shape.text = fcv_duplicate(text, strlen(text));
    if (!shape.text)
        shape.outline.status = FCV_ERROR_MEMORY;
    double left = at.x - fcv_label_width(text, size) * (int)align / 2 + (letter_gap(size) - pen) / 2;
    letter_box box = {.origin = {round(left) + pen / 2, round(at.y) - pen / 2},
                      .x_height = round(0.55 * size - pen),
                      .cap_height = round(0.73 * size - pen)};
    for (fcv_reader reader = text_reader(text); fcv_reader_remaining(&reader);) {
        uint32_t character = fcv_read_utf8(&reader);
        const char *path = fcv_label_letter(character);
        double width = letter_width(character, size);
        box.x_scale = width / fmax(1, letter_units(path));
        add_letter(&shape.outline, path, &box);
        box.origin.x += width + letter_gap(size);
    }
    fcv_figure_draw(figure, &shape, color);
}
