#include "io/checkpoint/header.h"

#include "io/checkpoint/words.h"

#include <inttypes.h>

static const char signature[LBRI_WORD_SIZE] = {'\x89', 'L', 'B', 'R', '\r', '\n', '\x1a', '\n'};

enum {
    FORMAT_VERSION = 1
};

/* Every version begins with the first three words, so that a newer file is not taken for damage. */
enum {
    AT_SIGNATURE,
    AT_VERSION,
    AT_VERSION_CHECKSUM,
    AT_CONTENTS,
    AT_CHECKSUM = LBRI_HEADER_WORDS - 1
};

_Static_assert(sizeof(lbri_header) == (size_t)(AT_CHECKSUM - AT_CONTENTS) * LBRI_WORD_SIZE,
               "the header's members are the file's words: changing them needs a new version");

static uint64_t checksum_of(const uint64_t *words, size_t count)
{
    uint64_t checksum = 0;
    for (size_t place = 0; place < count; place++) {
        checksum += lbri_checksum_term(place, words[place]);
    }
    return checksum;
}

static void reorder(uint64_t words[LBRI_HEADER_WORDS])
{
    for (int place = 0; place < LBRI_HEADER_WORDS; place++) {
        words[place] = lbri_file_order(words[place]);
    }
}

lbr_status lbri_header_write(lbri_file *file, const lbri_header *header)
{
    uint64_t words[LBRI_HEADER_WORDS];
    memcpy(&words[AT_SIGNATURE], signature, sizeof signature);
    words[AT_SIGNATURE] = lbri_file_order(words[AT_SIGNATURE]);
    words[AT_VERSION] = FORMAT_VERSION;
    words[AT_VERSION_CHECKSUM] = checksum_of(words, AT_VERSION_CHECKSUM);
    memcpy(&words[AT_CONTENTS], header, sizeof *header);
    words[AT_CHECKSUM] = checksum_of(words, AT_CHECKSUM);
    reorder(words);
    return lbri_file_write(file, 0, words, sizeof words);
}

static lbr_status refuse(const lbri_file *file, const char *reason)
{
    return LBRI_FAIL(LBR_ERROR_FORMAT, "'%.800s' %s", file->path, reason);
}

static lbr_status check_words(const lbri_file *file, const uint64_t words[LBRI_HEADER_WORDS])
{
    const uint64_t present = file->size / LBRI_WORD_SIZE;
    if (present >= AT_CONTENTS) {
        if (words[AT_VERSION_CHECKSUM] != checksum_of(words, AT_VERSION_CHECKSUM)) {
            return refuse(file, "is damaged: its version fails its checksum");
        }
        if (words[AT_VERSION] != FORMAT_VERSION) {
            return LBRI_FAIL(LBR_ERROR_FORMAT,
                             "'%.800s' has format version %" PRIu64
                             " and this release reads version %d; use a newer release",
                             file->path, words[AT_VERSION], FORMAT_VERSION);
        }
    }
    if (present < LBRI_HEADER_WORDS) {
        return refuse(file, "is truncated: it ends within its header");
    }
    if (words[AT_CHECKSUM] != checksum_of(words, AT_CHECKSUM)) {
        return refuse(file, "is damaged: its header fails its checksum");
    }
    return LBR_OK;
}

static lbr_status check_contents(const lbri_file *file, const lbri_header *header)
{
    if (header->step < 0 || header->step > LBRI_LAST_STEP) {
        return refuse(file, "is damaged: its step is out of range");
    }
    const uint64_t *counts = header->fingerprint.counts;
    const uint64_t size =
        (LBRI_HEADER_WORDS + counts[LBRI_COUNT_GAS_CELLS] * counts[LBRI_COUNT_WIDTH]) *
        LBRI_WORD_SIZE;
    if (file->size != size) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "'%.800s' is %s: it has %" PRIu64 " bytes, not %" PRIu64,
                         file->path, file->size < size ? "truncated" : "damaged", file->size, size);
    }
    return LBR_OK;
}

lbr_status lbri_header_read(lbri_file *file, lbri_header *header)
{
    uint64_t words[LBRI_HEADER_WORDS] = {0};
    const size_t size = file->size < sizeof words ? (size_t)file->size : sizeof words;
    LBRI_TRY(lbri_file_read(file, 0, words, size));
    if (memcmp(words, signature, size < sizeof signature ? size : sizeof signature) != 0) {
        return refuse(file, "is not a checkpoint, or is damaged: it lacks the signature");
    }
    reorder(words);
    LBRI_TRY(check_words(file, words));
    memcpy(header, &words[AT_CONTENTS], sizeof *header);
    return check_contents(file, header);
}
