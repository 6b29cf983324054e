/* The commands that change a file, in the program's words, which are also those of a finding's
 * repair: fix, set, convert, export and patch. */
#ifndef WEB_COMMAND_H
#define WEB_COMMAND_H

#include "core/devices/devices.h"
#include "core/repair/repair.h"
#include "file.h"

typedef enum web_verb { WEB_FIX, WEB_SET, WEB_CONVERT, WEB_EXPORT_TO, WEB_PATCH } web_verb;

typedef struct web_command {
    web_verb verb;
    web_reading reading;
    nr_fix_options fix;
    nr_format to;
    const nr_device *device;
    bool lossy, headerless;
} web_command;

/* `words` ends with NULL, and must outlive the command. */
bool web_command_parse(web_command *command, const char *const *words, nr_text *error);
/* What the command does, as a button would say it. */
nr_text web_command_label(const web_command *command);
/* Adds "command", the words of a line that quotes nothing, and "action", its label. */
void web_put_command(const char *line);

#endif
