/* The main() of a fuzz target in `make check`: NAME_fuzzer runs on every file in fonts/ and in inputs/NAME. */
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/blob.h"
#include "fuzz/fuzz.h"

static size_t replayed;

static int replay(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts, (void)place;
    if (kind != FTW_F)
        return 0;
    fcv_blob *blob = fcv_blob_from_file(path, NULL);
    /* A copy of the exact size lets a sanitizer see a read past the end. */
    uint8_t *copy = blob ? malloc(blob->bytes.size ? blob->bytes.size : 1) : NULL;
    if (copy) {
        if (blob->bytes.size)
            memcpy(copy, blob->bytes.data, blob->bytes.size);
        (void)fprintf(stderr, "%s\n", path);
        LLVMFuzzerTestOneInput(copy, blob->bytes.size);
        replayed++;
    }
    int failed = !copy;
    free(copy);
    fcv_blob_free(blob);
    return failed;
}

int main(int argc, char **argv)
{
    (void)argc;
    const char *slash = strrchr(argv[0], '/'), *name = slash ? slash + 1 : argv[0];
    const char *suffix = strstr(name, "_fuzzer");
    char inputs[4096];
    (void)snprintf(inputs, sizeof inputs, FUZZ_DIR "/inputs/%.*s", suffix ? (int)(suffix - name) : 0, name);
    if (nftw(FONTS_DIR, replay, 8, 0) != 0 || (access(inputs, F_OK) == 0 && nftw(inputs, replay, 8, 0) != 0))
        return EXIT_FAILURE;
    printf("replayed %zu inputs\n", replayed);
    return replayed ? EXIT_SUCCESS : EXIT_FAILURE;
}
