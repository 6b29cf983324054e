/* Each shell gets the same three lists: the words that may follow a first word, the options and
 * fields of a command, and the choices of an option. */
#include "core/header/fields.h"
#include "core/lint/checks.h"
#include "describe/describe.h"

#include <string.h>

static nr_word first_word(const cli_command *command) {
    return nr_wordf("%.*s", (int)strcspn(command->name, " "), command->name);
}

static bool starts_family(const cli_command *const *at) {
    return at == cli_commands || strcmp(first_word(at[-1]).s, first_word(*at).s) != 0;
}

static void list_first_words(FILE *file) {
    EACH_COMMAND (command)
        if (starts_family(command_at))
            fprintf(file, " %s", first_word(command).s);
}

/* Nothing where the first word is the whole name. */
static void list_second_words(FILE *file, const char *first) {
    const cli_topic *topic;
    EACH_COMMAND (command)
        if (strcmp(first_word(command).s, first) == 0)
            fputs(command->name + strlen(first), file);
    if (strcmp(first, cli_command_help.name) != 0)
        return;
    list_first_words(file);
    for (size_t i = 0; (topic = cli_topic_at(i)); i++)
        fprintf(file, " %s", topic->name);
}

static void list_choices(FILE *file, cli_option option) {
    for (nr_check check = 0; option == OPT_WARNING && check < NR_CHECK_COUNT; check++)
        fprintf(file, "no-%s ", nr_check_about(check)->name);
    fputs(cli_option_choices(option, " ").s, file);
}

static bool has_choices(cli_option option) {
    return option == OPT_WARNING || cli_option_choice(option, 0);
}

static void list_fields(FILE *file, const cli_command *command) {
    for (nesrom_field field = 0; command->takes_fields && field < NR_FIELD_COUNT; field++)
        fprintf(file, " %s=", nr_field(field)->name);
}

/* Sets `choices`, or else `options` and `fields`, from $count, $first, $second and $previous. Bash
 * and zsh read it alike. */
static void write_cases(FILE *file) {
    fputs("    local choices= options= fields=\n    case \"$first $second \" in\n", file);
    EACH_COMMAND (command) {
        fprintf(file, "    '%s '*) options='", command->name);
        for (cli_option option = 0; option < OPT_COUNT; option++)
            if (cli_takes(command, option))
                fprintf(file, " --%s", cli_option_about(option)->name);
        fputs("' fields='", file);
        list_fields(file, command);
        fputs("' ;;\n", file);
    }
    fputs("    esac\n    case \"$count $previous\" in\n    '1 '*) choices='--version", file);
    list_first_words(file);
    fputs("' ;;\n", file);
    EACH_COMMAND (command) {
        if (!starts_family(command_at))
            continue;
        fprintf(file, "    '2 %s') choices='", first_word(command).s);
        list_second_words(file, first_word(command).s);
        fputs("' ;;\n", file);
    }
    for (cli_option option = 0; option < OPT_COUNT; option++) {
        const cli_option_info *info = cli_option_about(option);
        if (!has_choices(option))
            continue;
        fprintf(file, "    *' --%s'%s) choices='", info->name,
                info->letter ? nr_wordf(" | *' -%c'", info->letter).s : "");
        list_choices(file, option);
        fputs("' ;;\n", file);
    }
    fputs("    esac\n", file);
}

void describe_bash(FILE *file) {
    fputs("_nesrom() {\n    local count=$COMP_CWORD first=${COMP_WORDS[1]-} "
          "second=${COMP_WORDS[2]-} word=$2 previous=$3\n",
          file);
    write_cases(file);
    fputs("    [[ -z $choices && $word == -* ]] && choices=$options\n"
          "    [[ -z $choices && -n $word && $count -gt 2 && -z $(compgen -f -- \"$word\") ]] && "
          "choices=$fields\n"
          "    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n"
          "    [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null\n"
          "    return 0\n}\ncomplete -o default -F _nesrom nesrom\n",
          file);
}

void describe_zsh(FILE *file) {
    fputs("#compdef nesrom\n    local count=$((CURRENT - 1)) first=$words[2] second=$words[3] "
          "previous=$words[CURRENT-1]\n",
          file);
    write_cases(file);
    fputs("    [[ -z $choices && $words[CURRENT] == -* ]] && choices=$options\n"
          "    if [[ -n $choices ]]; then\n        compadd -- ${=choices}\n    else\n"
          "        ((count > 2)) && compadd -S '' -- ${=fields}\n        _files\n    fi\n",
          file);
}

static void fish_description(FILE *file, const char *text) {
    fputs(" -d '", file);
    for (; *text; text++)
        fprintf(file, *text == '\'' || *text == '\\' ? "\\%c" : "%c", *text);
    fputs("'\n", file);
}

static void fish_options(FILE *file, const cli_command *command) {
    for (cli_option option = 0; option < OPT_COUNT; option++) {
        const cli_option_info *info = cli_option_about(option);
        if (!cli_takes(command, option))
            continue;
        fprintf(file, "complete -c nesrom -n '__nesrom_after \"%s( .*)?\"' -l %s%s", command->name,
                info->name, info->letter ? nr_wordf(" -s %c", info->letter).s : "");
        fputs(has_choices(option) ? " -x -a '" : info->value ? " -r" : "", file);
        list_choices(file, option);
        fputs(has_choices(option) ? "'" : "", file);
        fish_description(file, info->help);
    }
    if (!command->takes_fields)
        return;
    fprintf(file, "complete -c nesrom -n '__nesrom_after \"%s .*\"' -a '", command->name);
    list_fields(file, command);
    fputs("'\n", file);
}

void describe_fish(FILE *file) {
    fputs("function __nesrom_after\n    set -l words (commandline -opc)\n    string match -qr -- "
          "\"^$argv[1]\\$\" \"$words[2..-1]\"\nend\n"
          "complete -c nesrom -f -n '__nesrom_after \"\"' -a '",
          file);
    list_first_words(file);
    fputs("'\n", file);
    EACH_COMMAND (command) {
        if (starts_family(command_at) &&
            (strchr(command->name, ' ') || command == &cli_command_help)) {
            fprintf(file, "complete -c nesrom -f -n '__nesrom_after %s' -a '",
                    first_word(command).s);
            list_second_words(file, first_word(command).s);
            fputs("'\n", file);
        }
        fish_options(file, command);
    }
}
