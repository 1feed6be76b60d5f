package dev.sluice.remedy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.audit.Entry;
import dev.sluice.policy.Preset;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What to do about one finding of a decision, if it was a false alarm. What does not apply is
 * empty.
 *
 * @param key where in the configuration
 * @param exemption an item of {@code detection.exempt}
 * @param yaml that item with the keys that lead to it
 * @param page of the console
 */
public record Remedy(String advice, String key, String exemption, String yaml, String page) {
  /** Several signs make up such a finding, and only those that counted are on record. */
  private static final Set<String> OF_SIGNS = Set.of("prompt_injection", "tool_poisoning");

  public static Remedy of(Entry decision, Entry.Finding finding) {
    boolean isPreset =
        Stream.of(Preset.values()).anyMatch(preset -> preset.key().equals(decision.policy()));
    String policy = isPreset ? "my-" + decision.policy() : decision.policy();
    String ofPreset =
        isPreset
            ? "%s is a preset, which takes no keys: declare %s with \"extends: %1$s\", and use it in %1$s's place, as under routes."
                .formatted(decision.policy(), policy)
            : "";
    if (finding.rules().isEmpty()) {
      Lever lever = Levers.of(finding);
      return lever.isInPolicy()
          ? new Remedy(
              sentences(lever.advice(), ofPreset),
              "policies." + policy + "." + lever.key(),
              "",
              "",
              lever.page())
          : new Remedy(lever.advice(), lever.key(), "", "", lever.page());
    }
    boolean isListed = !finding.tool().isEmpty();
    ExemptionHint hint =
        ExemptionHint.of(
            finding.rules(), isListed ? finding.tool() : decision.tool(), isListed, finding.path());
    String key = "policies." + policy + ".detection.exempt";
    String item = hint.item();
    if (item == null) {
      String advice = "If you trust it, write one by hand, and mind what else it covers.";
      return new Remedy(sentences(hint.caveat(), advice, ofPreset), key, "", "", "");
    }
    String advice =
        sentences(
            "Add the exemption to the configuration file, beside any keys that are there already.",
            "It holds for every agent under this policy, and under those that extend it.",
            hint.caveat(),
            OF_SIGNS.contains(finding.reason())
                ? "If weaker signs in the same text then count, the next decision names them."
                : "",
            isListed ? "If the tool stays withheld, approve it too." : "",
            ofPreset);
    String yaml =
        "policies:\n  "
            + ExemptionHint.word(policy)
            + ":\n"
            + (isPreset ? "    extends: " + decision.policy() + "\n" : "")
            + "    detection:\n      exempt:\n        - "
            + item
            + "\n";
    return new Remedy(advice, key, item, yaml, isListed ? "tools" : "");
  }

  private static String sentences(String... all) {
    return String.join(" ", Stream.of(all).filter(each -> !each.isEmpty()).toList());
  }

  public ObjectNode toJson() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("advice", advice)
            .put("key", key)
            .put("exemption", exemption)
            .put("yaml", yaml)
            .put("page", page);
    json.properties().removeIf(field -> field.getValue().asText().isEmpty());
    return json;
  }
}
