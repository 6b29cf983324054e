/* Checks against a device's rules. */
#include "core/lint/lint.h"

nr_check nr_check_for_rule(const nr_rule *rule, nesrom_severity severity) {
    if (rule->requirement == NR_NEEDS_BUILT_MAPPER)
        return NR_CHECK_TARGET_LACKS_MAPPER;
    return severity == NESROM_SEVERITY_ERROR ? NR_CHECK_TARGET_REFUSES : NR_CHECK_TARGET_DOUBT;
}

void nr_lint_device(nr_lint *lint, const nr_cart *cart) {
    const nr_device *device = lint->device;
    const nr_remedy *adapt = NR_REMEDY(.action = NESROM_ADAPT, .device = device->name);
    nr_word detail;
    if (!nr_is_nes(cart->format)) {
        nr_found(lint, NR_CHECK_TARGET_REFUSES, adapt,
                 "%s is known to load only .nes files, and this is a %s file.", device->label,
                 nr_format_name(cart->format));
        return;
    }
    NR_EACH_RULE (rule, device) {
        nesrom_severity severity = nr_rule_judge(rule, &cart->image, &cart->match, &detail);
        if (severity)
            nr_found_as(lint, nr_check_for_rule(rule, severity), severity,
                        nr_rule_is_adaptable(rule, &cart->image, &cart->match) ? adapt : NULL, "%s",
                        nr_rule_explain(lint->arena, device, rule, detail.s));
    }
}
