package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.explain.InForce;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayeringTest {
  private ConfigFolder folder;

  @BeforeEach
  void makeFolder(@TempDir Path path) {
    folder = new ConfigFolder(path);
  }

  @Test
  void eachPartOfASettingNamesTheLayerThatItComesFrom() throws Exception {
    var policy =
        describe(
            "p",
            """
        policies:
          default:
            mode: monitor
            tools: {allow: [a], deny: [b]}
            detection: {secrets: warn, rules: {jwt: warn}}
            sequences: {patterns: {x: {steps: [{tools: a}, {tools: b}], action: warn}}}
          p:
            extends: default
            tools: {allow: [c], deny: [d], ask: }
            detection: {secrets: {response: block}, rules: {jwt: {request: ask}}}
            sequences: {patterns: {x: {action: block}}}
        """
                .replace("jwt", "ethereum-address"));

    assertThat(policy.layers()).containsExactly("balanced", "default", "p");
    assertThat(stated(policy))
        .containsOnly(
            Map.entry("mode", "monitor default:3"),
            Map.entry("tools.allow", "[c] p:9"),
            Map.entry("tools.deny", "[b] default:4; [d] p:9"),
            Map.entry("detection.secrets", "request warn default:5; response block p:10"),
            Map.entry(
                "detection.rules",
                "ethereum-address.request ask p:10; ethereum-address.response warn default:5"),
            Map.entry(
                "sequences.patterns",
                "x.steps [{tools:[a]},{tools:[b]}] default:6; x.action block p:11"));
  }

  @Test
  void strictReplacesEarlierLayersOnlyWhereItReallyDoes() throws Exception {
    var policy =
        describe(
            "p",
            """
        policies:
          default:
            flows: {action: ignore, guess: false}
            detection: {injection: {request: warn}}
          p: {extends: [default, strict], pins: {on_change: warn}}
        """);

    assertThat(stated(policy))
        .contains(
            Map.entry("flows.action", "block strict"),
            Map.entry("flows.guess", "false default:3"),
            Map.entry("pins.on_change", "warn p:5"),
            Map.entry("detection.block_score", "40 strict"),
            Map.entry("detection.injection", "request warn default:4; response block balanced"),
            Map.entry("detection.secrets", "request block balanced; response block strict"));
    assertThat(stated(policy).get("detection.rules"))
        .contains("ethereum-address.response ignore strict");
  }

  @Test
  void everyKeyIsListedAndEachThatMentionsStrictIsSetByIt() throws Exception {
    var balanced = describe("default", "{}");

    assertThat(stated(balanced)).isEmpty();
    assertThat(balanced.settings()).hasSize(PolicyKeys.KEYS.keys().size() - 1);
    assertThat(balanced.toString()).doesNotContain("REDACTED");
    assertThat(describe("strict", "{}").settings())
        .filteredOn(entry -> entry.description().contains("`strict`"))
        .isNotEmpty()
        .allMatch(InForce.Entry::stated);
  }

  @Test
  void listsWithSettersOfTheirOwnSayWhetherTheyAddUp() {
    assertThat(PolicyKeys.KEYS.keys())
        .filteredOn(Key::addsUp)
        .extracting(Key::path)
        .contains(
            "tools.deny",
            "tools.ask",
            "rate_limits",
            "detection.exempt",
            "access.rules",
            "egress.callers",
            "data_budgets")
        .doesNotContain("tools.allow", "a2a.allow", "oauth_paths");
  }

  @Test
  void noSecretShowsNorAnythingFromAVariable() throws Exception {
    String key = "AKIA" + "Q7XW2MZP4NB6RTY3";
    folder.environment.put("TENANT", "hush-tenant");
    var policy =
        describe(
            "p",
            """
        detection: {canaries: [hush-canary-4417]}
        policies:
          p:
            identity: {bound: "${TENANT}"}
            tools: {deny: ["${OTHER:-hush-fallback}", "*hush-canary-4417*"]}
            access:
              default: allow
              opa: {url: "http://127.0.0.1:1/v1/data/x?key=hush-query", token: hush-opa}
              rules: [{action: deny, tools: "x-${TENANT}", arguments: [{path: key, glob: %s}]}]
        """
                .formatted(key));

    assertThat(policy.toString()).doesNotContain("hush", key);
    assertThat(stated(policy))
        .contains(
            Map.entry("identity.bound", "${TENANT} p:4"),
            Map.entry("tools.deny", "[${OTHER:-...},[REDACTED]] p:5"),
            Map.entry(
                "access.opa", "{url:http://127.0.0.1:1/v1/data/x?[REDACTED],token:[REDACTED]} p:8"),
            Map.entry(
                "access.rules",
                "[{action:deny,tools:[x-${TENANT}],arguments:[{path:key,glob:[[REDACTED]]}]}] p:9"));
  }

  private InForce.Description describe(String name, String yaml) throws Exception {
    InForce inForce = folder.load(yaml).inForce();
    return inForce.describer().apply(inForce.policies().named(name));
  }

  private static Map<String, String> stated(InForce.Description policy) {
    return policy.settings().stream()
        .filter(InForce.Entry::stated)
        .collect(Collectors.toMap(InForce.Entry::key, entry -> text(entry.parts())));
  }

  private static String text(List<InForce.Part> parts) {
    return parts.stream()
        .map(
            part ->
                part.name()
                    + " "
                    + part.value()
                    + " "
                    + part.layer()
                    + (part.line() == null ? "" : ":" + part.line()))
        .map(line -> line.replace("\"", "").strip())
        .collect(Collectors.joining("; "));
  }
}
