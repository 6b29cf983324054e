/* Usage: repair_file IN OUT
 * Repairs a cartridge image, as `nesrom fix IN -o OUT` does. OUT must not exist yet.
 *
 *     cc repair_file.c $(pkg-config --cflags --libs nesrom) -o repair_file
 */
#include <nesrom/nesrom.h>

#include <stdio.h>
#include <stdlib.h>

/* The caller frees the bytes. NULL where the file cannot be read. */
static uint8_t *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return NULL;
    long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    uint8_t *bytes = length >= 0 ? malloc((size_t)length + 1) : NULL;
    *size = (size_t)length;
    if (bytes && (fseek(file, 0, SEEK_SET) != 0 || fread(bytes, 1, *size, file) != *size)) {
        free(bytes);
        bytes = NULL;
    }
    fclose(file);
    return bytes;
}

static bool write_new_file(const char *path, nesrom_view bytes) {
    FILE *file = fopen(path, "wbx");
    bool written = file && fwrite(bytes.data, 1, bytes.size, file) == bytes.size;
    if (file && fclose(file) != 0)
        written = false;
    if (!written)
        perror(path);
    return written;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("Usage: repair_file IN OUT\n", stderr);
        return 2;
    }
    size_t size = 0;
    uint8_t *bytes = read_file(argv[1], &size);
    nesrom_engine *engine = NULL;
    if (!bytes || nesrom_engine_new(NULL, &engine) != NESROM_OK) {
        perror(argv[1]);
        free(bytes);
        return 1;
    }

    nesrom_request request = {.size = sizeof request, .action = NESROM_FIX, .output_name = argv[2]};
    nesrom_input input = {.size = sizeof input, .bytes = {bytes, size}, .name = argv[1]};
    nesrom_outcome *outcome = nesrom_run(engine, &request, &input);

    for (const nesrom_change *change = outcome->changes; change; change = change->next)
        printf("%s: %s -> %s\n", change->name, change->from.text, change->to.text);
    for (const nesrom_problem *left = outcome->problems; left; left = left->next)
        printf("Left: %s\n", left->message);
    if (outcome->failure)
        fprintf(stderr, "%s: %s\n", argv[1], outcome->failure->message);
    bool done = !outcome->failure && outcome->worst != NESROM_SEVERITY_ERROR;
    for (const nesrom_output *output = outcome->outputs; output; output = output->next)
        done &= write_new_file(output->name, output->bytes);

    nesrom_outcome_free(outcome);
    nesrom_engine_free(engine);
    free(bytes);
    return done ? 0 : 1;
}
