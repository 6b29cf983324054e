#include "library.h"

#include "bridge.h"
#include "core/import/import.h"

static nr_databases library;
static nr_import import;

const nr_databases *web_library(void) {
    if (!library.count) {
        nr_source built_in = nr_built_in_source();
        nr_text error;
        nr_databases_add(&library, &built_in, &error);
    }
    return &library;
}

WEB_EXPORT(databases) void web_databases(void) {
    nr_put(web_answer, NR_TOKEN_ARRAY, "databases");
    for (unsigned i = 0; i < web_library()->count; i++) {
        nr_put(web_answer, NR_TOKEN_OBJECT, NULL);
        nr_put_text(web_answer, "label", library.sources[i].label.s);
        nr_put_number(web_answer, "games", library.sources[i].count);
        nr_put_end(web_answer);
    }
    nr_put_end(web_answer);
}

/* Given the first characters of a file, so that a ROM is not decoded as text to find out. */
WEB_EXPORT(database_syntax) void web_database_syntax(const char *start) {
    nr_view text = nr_view_of(start);
    bool dat = nr_starts_with(text, "clrmamepro") || nr_starts_with(text, "game (");
    nr_put_text(web_answer, "syntax", nr_starts_with(text, "<") ? "xml" : dat ? "text" : NULL);
}

WEB_EXPORT(import_start) void web_import_start(void) {
    nr_import_free(&import);
    import = (nr_import){.hashes = &web_hashes};
}

WEB_EXPORT(import_open) void web_import_open(const char *element, const char *const *attributes) {
    nr_put_bool(web_answer, "known", nr_import_open(&import, element, attributes));
}

WEB_EXPORT(import_close) void web_import_close(const char *element) {
    nr_import_close(&import, element);
}

WEB_EXPORT(import_text) void web_import_text(const char *text) {
    nr_import_text(&import, nr_view_of(text));
}

WEB_EXPORT(import_comment) void web_import_comment(const char *text) {
    nr_import_comment(&import, text);
}

WEB_EXPORT(import_dat) void web_import_dat(const char *text) {
    nr_text error;
    if (!nr_import_clrmamepro(&import, nr_view_of(text), &error))
        web_put_error(&error);
}

static bool is_in_use(const nr_source *source) {
    for (unsigned i = 0; i < web_library()->count; i++)
        if (nr_equal(library.sources[i].records, source->records) &&
            nr_equal(library.sources[i].names, source->names))
            return true;
    return false;
}

/* Sources rank as after `db add`. A store that is added stays for as long as the page is open. */
WEB_EXPORT(import_finish) void web_import_finish(const char *name) {
    nr_buffer store = {0};
    nr_source source;
    nr_text error;
    bool read = nr_import_finish(&import, &store, &error) &&
                nr_store_open(nr_buffer_view(&store), name, &source, &error);
    bool again = read && is_in_use(&source),
         added = read && !again && nr_databases_add(&library, &source, &error);
    if (again || added) {
        nr_put_text(web_answer, "label", source.label.s);
        nr_put_number(web_answer, "games", source.count);
    } else {
        web_put_error(&error);
    }
    if (!added)
        nr_buffer_free(&store);
    web_import_start();
}
