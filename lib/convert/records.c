#include "convert/records.h"

#include "base/memory.h"

struct fcv_record_shelf {
    fcv_buffer buffer;
    char apart[128]; /* keeps two threads off one cache line */
};

struct fcv_record_place {
    size_t offset, size;
    unsigned worker;
};

fcv_status fcv_records_init(fcv_records *records, size_t count, unsigned workers, fcv_error *error)
{
    *records = (fcv_records){.count = count, .workers = workers};
    records->shelves = fcv_allocate(workers, sizeof *records->shelves);
    records->places = fcv_allocate(count, sizeof *records->places);
    records->list = fcv_allocate(count, sizeof *records->list);
    return records->shelves && records->places && records->list ? FCV_OK : fcv_fail_memory(error);
}

fcv_buffer *fcv_records_begin(fcv_records *records, unsigned worker, size_t glyph)
{
    fcv_buffer *buffer = &records->shelves[worker].buffer;
    records->places[glyph] = (struct fcv_record_place){buffer->size, 0, worker};
    return buffer;
}

fcv_status fcv_records_end(fcv_records *records, size_t glyph, fcv_error *error)
{
    struct fcv_record_place *place = &records->places[glyph];
    const fcv_buffer *buffer = &records->shelves[place->worker].buffer;
    place->size = buffer->size - place->offset;
    return fcv_buffer_status(buffer, error);
}

const fcv_bytes *fcv_records_list(fcv_records *records)
{
    for (size_t i = 0; i < records->count; i++) {
        const struct fcv_record_place *place = &records->places[i];
        fcv_bytes shelf = fcv_buffer_bytes(&records->shelves[place->worker].buffer);
        records->list[i] = fcv_bytes_part(shelf, place->offset, place->size);
    }
    return records->list;
}

void fcv_records_release(fcv_records *records)
{
    for (unsigned i = 0; records->shelves && i < records->workers; i++)
        fcv_buffer_release(&records->shelves[i].buffer);
    free(records->shelves);
    free(records->places);
    free(records->list);
}
