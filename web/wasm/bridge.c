#include "bridge.h"

#include <stdlib.h>

WEB_IMPORT(put)
void page_put(nr_token token, const char *key, double number, const uint8_t *text, size_t size);
WEB_IMPORT(put_bytes) void page_put_bytes(const char *key, const uint8_t *bytes, size_t size);
WEB_IMPORT(sibling) const uint8_t *page_sibling(const char *extension, size_t *size);
WEB_IMPORT(decode)
const uint8_t *page_decode(const char *encoding, const uint8_t *text, size_t text_size,
                           size_t *size);

static void put(nr_sink *sink, nr_token token, const char *key, double number, nr_view text) {
    (void)sink;
    page_put(token, key, number, text.data, text.size);
}

nr_sink *const web_answer = &(nr_sink){put};

void web_put_bytes(const char *key, nr_view bytes) {
    page_put_bytes(key, bytes.data, bytes.size);
}

void web_put_error(const char *message) {
    nr_put_text(web_answer, "error", message);
}

nesrom_read_result web_read_sibling(void *context, const char *extension, nr_view *bytes) {
    (void)context;
    bytes->data = page_sibling(extension, &bytes->size);
    return bytes->data ? NESROM_READ_OK : NESROM_READ_ABSENT;
}

bool web_decode(void *context, const char *encoding, nr_view text, nr_view *utf8) {
    (void)context;
    utf8->data = page_decode(encoding, text.data, text.size, &utf8->size);
    return utf8->data != NULL;
}

WEB_EXPORT(allocate) void *web_allocate(size_t size) {
    return malloc(NR_MAX(size, 1));
}

WEB_EXPORT(release) void web_release(void *memory) {
    free(memory);
}
