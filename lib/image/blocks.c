#include "image/image.h"

#include "base/buffer.h"
#include "base/memory.h"

enum { UPPER = 1, LOWER = 2 };

static fcv_status mark_half(const fcv_image *image, uint8_t *cells, int half, fcv_error *error)
{
    const uint8_t *row = image->next_row(image->context, error);
    if (!row)
        return error->status;
    for (unsigned x = 0; x < image->width; x++)
        cells[x] = (uint8_t)((half == UPPER ? 0 : cells[x]) | (row[x] >= FCV_HALF_COVERED ? half : 0));
    return FCV_OK;
}

static fcv_status write_line(const uint8_t *cells, size_t count, fcv_buffer *line, fcv_output *output, fcv_error *error)
{
    static const char *const blocks[] = {" ", "▀", "▄", "█"};
    while (count && !cells[count - 1])
        count--;
    line->size = 0;
    for (size_t x = 0; x < count; x++)
        fcv_write_text(line, blocks[cells[x]]);
    fcv_write_u8(line, '\n');
    return line->failed ? fcv_fail_memory(error) : fcv_output_write(output, line->data, line->size, error);
}

fcv_status fcv_write_blocks(const fcv_image *image, fcv_output *output, fcv_error *error)
{
    uint8_t *cells = fcv_allocate(image->width, 1);
    fcv_buffer line = {0};
    fcv_status status = cells ? FCV_OK : fcv_fail_memory(error);
    for (unsigned y = 0; y < image->height && status == FCV_OK; y++) {
        status = mark_half(image, cells, y % 2 ? LOWER : UPPER, error);
        if (status == FCV_OK && (y % 2 || y + 1 == image->height))
            status = write_line(cells, image->width, &line, output, error);
    }
    fcv_buffer_release(&line);
    free(cells);
    return status;
}
