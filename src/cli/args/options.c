#include "cli/args/options.h"

#include "core/devices/devices.h"
#include "core/formats/cart.h"

#define OPTION_ROW(id, name, letter, value, help) {name, letter, value, help},
static const cli_option_info options[OPT_COUNT] = {CLI_OPTIONS(OPTION_ROW)};

const cli_option_info *cli_option_about(cli_option option) {
    return &options[option];
}

const char *cli_option_choice(cli_option option, unsigned index) {
    if (option == OPT_TARGET)
        return nr_device_at(index) ? nr_device_at(index)->name : NULL;
    if (option == OPT_AREA)
        return index < NR_AREA_TITLE ? nr_area_name(index) : index == NR_AREA_TITLE ? "file" : NULL;
    for (nr_format format = NR_FORMAT_NES2; format < NR_FORMAT_COUNT; format++)
        if (((option == OPT_TO && nr_format_is_writable(format)) ||
             (option == OPT_FROM && !nr_is_nes(format))) &&
            !index--)
            return nr_format_name(format);
    return NULL;
}

nr_word cli_option_choices(cli_option option, const char *separator) {
    nr_word list = {{0}};
    const char *word;
    for (unsigned i = 0; (word = cli_option_choice(option, i)); i++)
        list = nr_wordf("%s%s%s", list.s, i ? separator : "", word);
    return list;
}
