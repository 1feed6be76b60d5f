package dev.sluice.remedy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.Entry;
import dev.sluice.cli.Run;
import dev.sluice.config.ConfigSource;
import dev.sluice.engine.Specimen;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonStrings;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.TrafficText;
import dev.sluice.testkit.Checkout;
import dev.sluice.trail.Receipts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemedyTest {
  private static final String SECRET = "AK" + "IA" + "Q3ZT7RW2" + "MH5KD4PB";
  private static final List<String> RULES = List.of("aws-access-key-id");

  @TempDir Path folder;

  static Stream<String> hostileNames() {
    return Stream.of(
        "a\"]}\n    mode: monitor #",
        "${OTHER}",
        "$${OTHER:-x}",
        "a\\\"'b\\",
        "null",
        "&a !!b {c: [d]} | #e",
        "a" + (char) 1 + (char) 0x7F + (char) 0x85 + (char) 0x2028 + (char) 0xFEFF + "\r\tb",
        "é" + Character.toString(0x1F600) + Character.toString(0xE0041));
  }

  @ParameterizedTest
  @MethodSource("hostileNames")
  void exemptionCoversItsOwnToolAndPathAndNoOther(String name) throws Exception {
    String yaml = remedy("default", name, "$.params.arguments." + name).yaml();

    Policy policy = load(yaml, "default");

    assertThat(yaml).matches("([ -~]+\n){5}");
    assertThat(passes(policy, name, name)).isTrue();
    assertThat(passes(policy, "other", name)).isFalse();
    assertThat(passes(policy, name, "other")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "????", ",,,,", "a - b", "send ", "send\n", "[REDACTED]"})
  void nameThatNoGlobCanSpellGetsNoWiderExemption(String name) {
    for (Remedy remedy :
        List.of(remedy("default", name, "$.a"), remedy("default", "send", "$." + name))) {
      assertThat(remedy.toJson().fieldNames()).toIterable().containsExactly("advice", "key");
      assertThat(remedy.advice()).startsWith("No exemption can name just this");
    }
  }

  @Test
  void nameThatWasCutIsExemptedByItsStartAndSaysSo() throws Exception {
    String tool = "long_".repeat(40);
    Remedy remedy = remedy("default", TrafficText.shorten(tool, 128), "$.params.arguments.text");

    Policy policy = load(remedy.yaml(), "default");

    assertThat(remedy.advice()).contains("all that start alike");
    assertThat(passes(policy, tool, "text")).isTrue();
    assertThat(passes(policy, "long_", "text")).isFalse();
  }

  @Test
  void presetIsExtendedSinceItTakesNoKeys() throws Exception {
    Policy policy = load(remedy("strict", "send", "$.params.arguments.text").yaml(), "my-strict");

    assertThat(passes(policy, "send", "text")).isTrue();
    assertThat(policy.detection().blockScore()).isEqualTo(40);
  }

  @Test
  void onlyADefinitionsPlaceInItsListIsLeftOpen() {
    String path = "$.result.tools[3].description";

    assertThat(ExemptionHint.of(RULES, "add", true, path).item()).contains("tools[*].description");
    assertThat(ExemptionHint.of(RULES, "add", false, path).item()).contains(path);
  }

  @ParameterizedTest
  @CsvSource({
    "tool_policy_deny, tools.deny, policies.NAME.tools.deny, ''",
    "tool_policy_deny, no-deletes, policies.NAME.access.rules, policy",
    "rate_limit, '', policies.NAME.rate_limits, ''",
    "response_size, '', policies.NAME.limits.max_message_size, ''",
    "domain_blocklist, egress.allowed_domains, policies.NAME.egress.allowed_domains, ''",
    "body_entropy, entropy, policies.NAME.entropy, ''",
    "tool_poisoning, pins.on_change, policies.NAME.pins.on_change, tools",
    "tool_poisoning, pins, policies.NAME.pins, tools",
    "dlp_match, credentials, credentials, ''"
  })
  void otherFindingsNameAKeyOfTheManual(String reason, String rule, String key, String page)
      throws Exception {
    var finding = new Entry.Finding(reason, "", rule, "", "$.a", List.of(), 0, List.of());

    Remedy remedy = Remedy.of(decision("NAME", "send"), finding);

    assertThat(List.of(remedy.key(), remedy.page(), remedy.yaml())).containsExactly(key, page, "");
    assertThat(Files.readString(Checkout.root().resolve("docs/configuration.md")))
        .contains("| `" + key);
  }

  @Test
  void logsAndScanPrintTheSameExemption() throws Exception {
    String tool = "a\"${B}";
    Receipts.write(
        folder, 1, List.of(Receipts.entry(0, "ann", tool, "block", found("$.params.arguments.k"))));

    Run logs = Run.of("logs", "--data-dir", folder.toString(), "--receipt", Receipts.id(0));
    Run scan =
        Run.withInput(
            "{\"k\":\"" + SECRET + "\"}", "scan", "--kind", "tool_arguments", "--tool", tool);

    String item =
        "{rules: [aws-access-key-id], tools: [\"a\\\"$${B}\"], paths: [\"$.params.arguments.k\"]}";
    assertThat(logs.out()).contains(item, "policies.default.detection.exempt");
    assertThat(scan.out()).contains(item);
  }

  private static Entry.Finding found(String path) {
    return new Entry.Finding("dlp_match", "", "", "", path, RULES, 90, List.of());
  }

  private static Remedy remedy(String policy, String tool, String path) {
    return Remedy.of(decision(policy, tool), found(path));
  }

  private static Entry decision(String policy, String tool) {
    return new Entry(
        "",
        Receipts.START,
        "",
        "",
        "",
        "",
        "",
        policy,
        false,
        "",
        "",
        "",
        tool,
        "block",
        List.of());
  }

  private Policy load(String yaml, String policy) throws Exception {
    Path file = Files.writeString(folder.resolve("sluice.yaml"), yaml);
    return ConfigSource.find(file, Map.of(), Map.of("OTHER", "other"))
        .load()
        .policies()
        .named(policy);
  }

  private static boolean passes(Policy policy, String tool, String key) throws Exception {
    byte[] arguments = ("{" + JsonStrings.quote(key) + ":\"" + SECRET + "\"}").getBytes(UTF_8);
    return new Specimen(Specimen.Kind.TOOL_ARGUMENTS, JsonReader.read(arguments, 2), tool)
        .judge(policy)
        .causes()
        .isEmpty();
  }
}
