#include "image/svg_path.h"

#include "base/number.h"

static void write_command(fcv_buffer *buffer, int verb, const fcv_point *points, int decimals)
{
    fcv_write_u8(buffer, (uint8_t) "MLQC"[verb]);
    for (int i = 0; i < (verb == FCV_MOVE ? 1 : verb); i++) {
        if (i)
            fcv_write_u8(buffer, ' ');
        fcv_write_text(buffer, fcv_number(points[i].x, decimals).text);
        fcv_write_u8(buffer, ' ');
        fcv_write_text(buffer, fcv_number(points[i].y, decimals).text);
    }
}

void fcv_write_svg_path(fcv_buffer *buffer, const fcv_outline *outline, int decimals)
{
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        if (walk.first)
            write_command(buffer, FCV_MOVE, walk.segment.points, decimals);
        if (!walk.last || walk.first || walk.segment.degree != FCV_LINE)
            write_command(buffer, walk.segment.degree, walk.segment.points + 1, decimals);
        if (walk.last)
            fcv_write_u8(buffer, 'Z');
    }
}

void fcv_write_open_svg_path(fcv_buffer *buffer, const fcv_outline *outline, int decimals)
{
    const fcv_point *points = outline->points;
    for (size_t i = 0; i < outline->verb_count; i++) {
        int verb = outline->verbs[i];
        write_command(buffer, verb, points, decimals);
        points += verb == FCV_MOVE ? 1 : verb;
    }
}
