#include "engine.h"

#include "bridge.h"
#include "hashes.h"

nesrom_engine *web_engine(void) {
    static nesrom_engine *engine;
    nesrom_engine_options options = {sizeof options, .crc32 = web_crc32, .sha1 = web_sha1};
    /* It is made as the page starts, and needs a few hundred bytes. */
    if (!engine && nesrom_engine_new(&options, &engine) != NESROM_OK)
        __builtin_trap();
    return engine;
}

nesrom_outcome *web_run(nesrom_request request, const web_file *file) {
    request.size = sizeof request;
    nesrom_input input = {sizeof input,  file->bytes, file->name,
                          file->archive, file->flags, .read_sibling = web_read_sibling};
    return nesrom_run(web_engine(), &request, &input);
}

nesrom_outcome *web_open(const web_file *file) {
    web_file chosen = *file;
    chosen.flags &= ~(uint32_t)NESROM_INPUT_FOUND;
    return web_run((nesrom_request){.action = NESROM_IDENTIFY,
                                    .flags = NESROM_FIND_RELATIVE,
                                    .may_lack = NR_ALL_FIELDS},
                   &chosen);
}

WEB_EXPORT(archive_flags)
void web_archive_flags(const char *const *names, size_t count, uint32_t flags) {
    nr_put_number(web_answer, "value", nesrom_archive_flags(names, count, flags));
}

/* The path that the table shows for a file, which need not have been read. */
WEB_EXPORT(path_of) void web_path_of(const web_file *file) {
    nesrom_outcome *outcome = web_run((nesrom_request){.action = NESROM_IDENTIFY}, file);
    if (outcome->failure && outcome->failure->code == NESROM_ERROR_MEMORY)
        web_put_error(outcome->failure->message);
    else
        nr_put_text(web_answer, "value", nr_outcome_input_path(outcome));
    nesrom_outcome_free(outcome);
}

WEB_EXPORT(may_have_siblings) void web_may_have_siblings(const char *name) {
    nr_put_bool(web_answer, "value", nr_may_have_siblings(name));
}

WEB_EXPORT(parse_header) void web_parse_header(const char *hex) {
    uint8_t bytes[NESROM_HEADER_SIZE];
    nr_view header = {bytes, sizeof bytes};
    if (!nr_parse_hex(hex, bytes, sizeof bytes))
        nr_put_text(web_answer, "error", "give exactly 16 bytes, as 32 hexadecimal digits");
    else if (!nr_starts_with(header, NR_MAGIC))
        nr_put_text(web_answer, "error", "a header starts with 4E 45 53 1A");
    else
        web_put_bytes("bytes", header);
}
