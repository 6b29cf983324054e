#include "host/database/added.h"

#include "core/catalog/store.h"
#include "host/database/reader.h"
#include "host/write.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define EXTENSION ".nesromdb"
#define MAX_NAME 60

static char *folder(nr_text *error) {
    return nr_user_folder("XDG_DATA_HOME", ".local/share", "databases", error);
}

static char *stored_path(const char *name, nr_text *error) {
    char *home = folder(error), *path = home ? nr_string("%s/%s" EXTENSION, home, name) : NULL;
    free(home);
    return path;
}

static bool open_stored(nr_shelf *shelf, const char *path, nr_text *error) {
    const char *file = nr_path_name(path);
    nr_source source;
    if (shelf->mapped_count == NR_MAX_SOURCES)
        return nr_fail(error, "there are too many databases; remove one");
    if (!nr_file_map(path, &shelf->mapped[shelf->mapped_count], error))
        return false;
    return nr_store_open(shelf->mapped[shelf->mapped_count++],
                         nr_wordf("%.*s", (int)(strlen(file) - strlen(EXTENSION)), file).s, &source,
                         error) &&
           nr_databases_add(&shelf->library, &source, error);
}

unsigned nr_shelf_open_added(nr_shelf *shelf, nr_complaint_fn *complain) {
    nr_text error;
    char *home = folder(&error);
    DIR *listing = home ? opendir(home) : NULL;
    unsigned failures = 0;
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        if (!nr_ends_with(entry->d_name, EXTENSION))
            continue;
        char *path = nr_string("%s/%s", home, entry->d_name);
        if (!open_stored(shelf, path, &error)) {
            complain(path, error.s);
            failures++;
        }
        free(path);
    }
    if (listing)
        closedir(listing);
    free(home);
    return failures;
}

/* The file's name without its extensions, in characters that need no quoting. */
static nr_word name_for(const char *path) {
    static const char *const extensions[] = {".gz", ".zip", ".7z", ".xml", ".dat", EXTENSION};
    nr_text file = nr_textf("%s", nr_path_name(path));
    for (size_t i = 0; i < NR_COUNT(extensions); i++)
        if (nr_ends_with(file.s, extensions[i]))
            file.s[strlen(file.s) - strlen(extensions[i])] = '\0';
    nr_word name = {{0}};
    size_t length = 0;
    const char *start = strlen(file.s) > MAX_NAME ? file.s + strlen(file.s) - MAX_NAME : file.s;
    for (const char *c = start; *c; c++) {
        int letter = nr_lower(*c);
        if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9'))
            name.s[length++] = (char)letter;
        else if (length && name.s[length - 1] != '-')
            name.s[length++] = '-';
    }
    if (length && name.s[length - 1] == '-')
        name.s[--length] = '\0';
    return length && strcmp(name.s, "built-in") != 0 ? name : nr_wordf("database");
}

static bool import_file(const char *path, nr_buffer *store, nr_source *source, nr_text *error) {
    nr_buffer file = {0};
    bool done = nr_file_read(path, &file, error) == NR_READ_OK &&
                nr_database_import(nr_buffer_view(&file), store, error) &&
                nr_store_open(nr_buffer_view(store), name_for(path).s, source, error);
    nr_buffer_free(&file);
    return done;
}

bool nr_shelf_borrow(nr_shelf *shelf, const char *path, nr_text *error) {
    nr_source source;
    if (shelf->imported_count == NR_MAX_SOURCES)
        return nr_fail(error, "there are too many databases; leave one out");
    if (!import_file(path, &shelf->imported[shelf->imported_count++], &source, error))
        return false;
    source.preferred = true;
    return nr_databases_add(&shelf->library, &source, error);
}

void nr_shelf_close(nr_shelf *shelf) {
    while (shelf->mapped_count)
        nr_file_unmap(shelf->mapped[--shelf->mapped_count]);
    while (shelf->imported_count)
        nr_buffer_free(&shelf->imported[--shelf->imported_count]);
}

static bool holds_another_kind(const char *path, nr_source_kind kind) {
    nr_view bytes;
    nr_source source;
    nr_text error;
    if (!nr_file_map(path, &bytes, &error))
        return false;
    bool other = nr_store_open(bytes, "", &source, &error) && source.kind != kind;
    nr_file_unmap(bytes);
    return other;
}

bool nr_shelf_add(const char *path, nr_source *source, bool *replaced, nr_text *error) {
    nr_buffer store = {0};
    char *target =
        import_file(path, &store, source, error) ? stored_path(source->name.s, error) : NULL;
    if (target && holds_another_kind(target, source->kind)) {
        source->name =
            name_for(nr_textf("%s-%s", source->name.s, nr_source_kind_name(source->kind)).s);
        free(target);
        target = stored_path(source->name.s, error);
    }
    *replaced = target && nr_exists(target);
    bool done = target && nr_make_parents(target, error) &&
                nr_file_create(target, nr_buffer_view(&store), true, error);
    free(target);
    nr_buffer_free(&store);
    return done;
}

bool nr_shelf_remove(const char *name, nr_text *error) {
    char *path = stored_path(name_for(name).s, error);
    bool done =
        path &&
        (unlink(path) == 0 ||
         (errno == ENOENT
              ? nr_fail(error, "no added database has this name; 'nesrom db list' shows the names")
              : nr_fail_errno(error, "remove it")));
    free(path);
    return done;
}
