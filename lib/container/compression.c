#include "container/compression.h"

#include <setjmp.h>

#include <zlib.h>
#ifdef HAVE_BROTLI
#include <brotli/decode.h>
#include <brotli/encode.h>
#endif

#include <fontcurve/limits.h>

#include "base/memory.h"

static fcv_status fail_damaged(fcv_error *error)
{
    return fcv_fail(error, FCV_ERROR_FORMAT, "the compressed data is damaged, or not of its stated size");
}

static fcv_status zlib_compress(fcv_bytes bytes, fcv_buffer *out, fcv_error *error)
{
    uLongf size = compressBound(bytes.size);
    if (!fcv_buffer_reserve(out, size) ||
        compress2(out->data + out->size, &size, bytes.data, bytes.size, Z_BEST_COMPRESSION) != Z_OK)
        return fcv_fail_memory(error);
    out->size += size;
    return FCV_OK;
}

static fcv_status zlib_decompress(fcv_bytes packed, uint8_t *out, size_t size, fcv_error *error)
{
    uLongf written = size;
    int result = uncompress(out, &written, packed.data, packed.size);
    if (result == Z_MEM_ERROR)
        return fcv_fail_memory(error);
    return result == Z_OK && written == size ? FCV_OK : fail_damaged(error);
}

#ifdef HAVE_BROTLI

/* Browsers take a font that shrank further than this for a bomb, so its stream is filled up. */
enum { HIGHEST_FONT_RATIO = 100 };

/* Brotli's encoder ends the process when its allocator returns NULL. This one jumps out instead, and keeps a list of
 * its blocks so that those of the abandoned encoder can be freed. */
typedef union block {
    struct {
        union block *previous, *next;
    };
    max_align_t alignment;
} block;

typedef struct heap {
    block ring;
    jmp_buf escape;
} heap;

static void *heap_allocate(void *context, size_t size)
{
    heap *owner = context;
    block *added = size < SIZE_MAX - sizeof *added ? malloc(sizeof *added + size) : NULL;
    if (!added)
        longjmp(owner->escape, 1);
    added->previous = &owner->ring;
    added->next = owner->ring.next;
    added->previous->next = added->next->previous = added;
    return added + 1;
}

static void heap_free(void *context, void *address)
{
    (void)context;
    if (!address)
        return;
    block *removed = (block *)address - 1;
    removed->previous->next = removed->next;
    removed->next->previous = removed->previous;
    free(removed);
}

/* The encoder's memory grows with its window, so take the smallest that spans the input. */
static uint32_t window_bits(size_t size)
{
    uint32_t bits = 18;
    while (bits < BROTLI_MAX_WINDOW_BITS && ((size_t)1 << bits) - 16 < size)
        bits++;
    return bits;
}

/* The filler goes into a block that decoders skip. */
static bool write_filler(BrotliEncoderState *encoder, fcv_bytes filler, fcv_buffer *out)
{
    enum { HEADER_ROOM = 16 };
    size_t left = filler.size + HEADER_ROOM;
    uint8_t *room = fcv_buffer_extend(out, left);
    if (!room || !BrotliEncoderCompressStream(encoder, BROTLI_OPERATION_EMIT_METADATA, &filler.size, &filler.data,
                                              &left, &room, NULL))
        return false;
    out->size -= left;
    return true;
}

static bool run_encoder(heap *memory, fcv_bytes bytes, fcv_bytes filler, bool is_text, fcv_buffer *out)
{
    BrotliEncoderState *encoder = BrotliEncoderCreateInstance(heap_allocate, heap_free, memory);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_QUALITY, BROTLI_MAX_QUALITY);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_MODE, is_text ? BROTLI_MODE_TEXT : BROTLI_MODE_FONT);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_LGWIN, window_bits(bytes.size));
    bool done = !filler.size || write_filler(encoder, filler, out);
    while (done && !BrotliEncoderIsFinished(encoder)) {
        size_t size = 0;
        done =
            BrotliEncoderCompressStream(encoder, BROTLI_OPERATION_FINISH, &bytes.size, &bytes.data, &size, NULL, NULL);
        const uint8_t *packed = BrotliEncoderTakeOutput(encoder, &size);
        fcv_write_bytes(out, packed, size);
    }
    BrotliEncoderDestroyInstance(encoder);
    return done && !out->failed;
}

static bool try_encoder(heap *memory, fcv_bytes bytes, fcv_bytes filler, bool is_text, fcv_buffer *out)
{
    if (setjmp(memory->escape))
        return false;
    return run_encoder(memory, bytes, filler, is_text, out);
}

static fcv_status brotli_compress(fcv_bytes bytes, bool is_text, fcv_buffer *out, fcv_error *error)
{
    heap memory;
    memory.ring.previous = memory.ring.next = &memory.ring;
    size_t start = out->size, least = is_text ? 0 : bytes.size / HIGHEST_FONT_RATIO;
    bool done = try_encoder(&memory, bytes, (fcv_bytes){NULL, 0}, is_text, out);
    if (done && out->size - start < least) {
        fcv_bytes filler = {bytes.data, least - (out->size - start)};
        out->size = start;
        done = try_encoder(&memory, bytes, filler, is_text, out);
    }
    for (block *left = memory.ring.next, *next; left != &memory.ring; left = next) {
        next = left->next;
        free(left);
    }
    return done ? FCV_OK : fcv_fail_memory(error);
}

static fcv_status brotli_decompress(fcv_bytes packed, uint8_t *out, size_t size, fcv_error *error)
{
    BrotliDecoderState *decoder = BrotliDecoderCreateInstance(NULL, NULL, NULL);
    if (!decoder)
        return fcv_fail_memory(error);
    BrotliDecoderResult result = BrotliDecoderDecompressStream(decoder, &packed.size, &packed.data, &size, &out, NULL);
    BrotliDecoderErrorCode code = BrotliDecoderGetErrorCode(decoder);
    BrotliDecoderDestroyInstance(decoder);
    if (code <= BROTLI_DECODER_ERROR_ALLOC_CONTEXT_MODES && code >= BROTLI_DECODER_ERROR_ALLOC_BLOCK_TYPE_TREES)
        return fcv_fail_memory(error);
    return result == BROTLI_DECODER_RESULT_SUCCESS && size == 0 ? FCV_OK : fail_damaged(error);
}

fcv_status fcv_require_brotli(fcv_error *error)
{
    (void)error;
    return FCV_OK;
}

#else

fcv_status fcv_require_brotli(fcv_error *error)
{
    return fcv_fail(error, FCV_ERROR_UNSUPPORTED,
                    "WOFF2 needs the Brotli library, which this build lacks; configure it again --with-brotli");
}

#define brotli_compress(bytes, is_text, out, error) ((void)(is_text), fcv_require_brotli(error))
#define brotli_decompress(packed, out, size, error) fcv_require_brotli(error)

#endif

fcv_status fcv_compress(fcv_compression method, fcv_bytes bytes, bool is_text, fcv_buffer *out, fcv_error *error)
{
    return method == FCV_ZLIB ? zlib_compress(bytes, out, error) : brotli_compress(bytes, is_text, out, error);
}

fcv_status fcv_check_decompressed_size(uint64_t size, fcv_error *error)
{
    if (size > FCV_MAX_DECOMPRESSED_BYTES)
        return fcv_fail_limit(error, "bytes in a web font, once decompressed", FCV_MAX_DECOMPRESSED_BYTES);
    return FCV_OK;
}

fcv_status fcv_decompress(fcv_compression method, fcv_bytes packed, size_t size, fcv_buffer *out, fcv_error *error)
{
    fcv_status status = fcv_check_decompressed_size(size, error);
    if (status != FCV_OK)
        return status;
    uint8_t *room = fcv_buffer_extend(out, size);
    if (!room)
        return fcv_fail_memory(error);
    return method == FCV_ZLIB ? zlib_decompress(packed, room, size, error)
                              : brotli_decompress(packed, room, size, error);
}
