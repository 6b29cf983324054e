/* A database's entry as text, and as nes20db's XML. */
#ifndef CLI_RENDER_GAME_H
#define CLI_RENDER_GAME_H

#include "cli/output/text.h"
#include "core/catalog/databases.h"

void cli_show_game(cli_out *out, const nr_source *source, const nr_game *game);

void cli_show_xml_start(cli_out *out, const nr_source *source);
/* False, with nothing shown, where the form would state what the source does not know. */
bool cli_show_game_xml(cli_out *out, const nr_game *game);
void cli_show_xml_end(cli_out *out);

/* In hexadecimal. Empty where the source hashes something else. */
nr_word cli_body_sha1(const nr_game *game);

#endif
