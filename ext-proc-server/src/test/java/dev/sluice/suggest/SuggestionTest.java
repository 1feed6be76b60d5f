package dev.sluice.suggest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.access.AccessFilter;
import dev.sluice.access.Rule;
import dev.sluice.audit.Entry;
import dev.sluice.cli.Run;
import dev.sluice.config.ConfigSource;
import dev.sluice.egress.EgressRules;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Version;
import dev.sluice.pin.Version.Standing;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policies;
import dev.sluice.state.Names;
import dev.sluice.trail.DecisionSearch;
import dev.sluice.trail.Pager;
import dev.sluice.trail.Receipts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuggestionTest {
  private static final Instant NOW = Receipts.START.plusSeconds(86_400);

  @TempDir private Path folder;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Pin> pins = new HashMap<>();
  private String agent = "ana";
  private String source = "jwt";
  private String policy = "default";
  private String server = "files";
  private String protocol = "mcp";
  private String exchange = "";
  private int fileNumber = 1;
  private Policies inForce;

  @Test
  void hostileNamesAreDraftedExactlyOrNotAtAll() throws Exception {
    List<String> exact = List.of("a\"]}", "${HOME}", "$${x}", "#: & x", "\\n", "null", "読む😀");
    List<String> unfit =
        List.of(
            "*", "a?", "a,b", "a - b", "", " a", "a\nb: c", "[REDACTED]", "x".repeat(128) + "...");
    exact.forEach(this::call);
    unfit.forEach(this::call);
    call("a" + (char) 0x200B);

    JsonNode answer = suggest();

    assertThat(rules(answer, "default"))
        .flatExtracting(rule -> rule.targets().tools())
        .extracting(Glob::pattern)
        .containsExactlyInAnyOrderElementsOf(exact);
    assertThat(answer.path("left_out")).hasSize(unfit.size() + 1);
  }

  @Test
  void callersAndServersThatAreNoGlobsAreComparedWhole() throws Exception {
    server = "x' || true || '\\";
    agent = "CN=*,O=${USER}";
    call("read");
    agent = "10.0.0.7";
    source = "address";
    call("read");
    agent = "0.0.0.0/0";
    call("read");

    JsonNode answer = suggest();
    load(answer);

    assertThat(explain("--agent", "CN=*,O=${USER}", "--server", server)).isZero();
    assertThat(explain("--agent", "CN=eve,O=${USER}", "--server", server)).isOne();
    assertThat(explain("--address", "10.0.0.7", "--server", "files")).isOne();
    assertThat(answer.path("left_out").findValuesAsText("agent")).containsExactly("0.0.0.0/0");
    assertThat(answer.path("notes").toString()).contains("not authenticated");
  }

  @Test
  void whatWasStoppedOrOnlyApprovedEarnsNothingAndIsGrouped() throws IOException {
    add("tools/call", "leak", "block", "tools.deny");
    add("tools/call", "leak", "block", "tools.deny");
    add("tools/call", "pay", "ask", "big");
    add("tools/call", "approved", "warn", "access.default");
    exchange = "req-shared";
    add("", "", "block", "servers.names");
    call("behind-refused-headers");

    JsonNode answer = suggest();

    assertThat(answer.path("draft").asText()).isEmpty();
    assertThat(answer.path("left_out").findValuesAsText("name"))
        .containsExactlyInAnyOrder("leak", "pay", "approved", "behind-refused-headers");
    assertThat(answer.path("would_block")).hasSize(3);
    assertThat(answer.at("/would_block/0/count").asInt()).isEqualTo(2);
    assertThat(answer.at("/would_block/0/receipt").asText()).isEqualTo(Receipts.id(1));
  }

  @Test
  void upkeepNeedsNoRuleAndPromptsAreAllowedByMethod() throws Exception {
    List.of("initialize", "GET", "", "tools/list", "subscriptions/listen", "Tools/Call")
        .forEach(method -> add(method, "", "allow", ""));
    add("prompts/get", "", "allow", "");
    protocol = "llm";
    add("POST", "", "allow", "");

    JsonNode answer = suggest();

    assertThat(rules(answer, "default"))
        .singleElement()
        .satisfies(
            rule -> {
              assertThat(rule.targets().methods()).containsExactly(new Glob("prompts/get"));
              assertThat(rule.targets().resources()).isEmpty();
            });
    assertThat(answer.path("left_out").findValuesAsText("name"))
        .containsExactlyInAnyOrder("Tools/Call", "llm");
    assertThat(answer.path("notes").toString()).contains("do not name resources or prompts");
  }

  @Test
  void egressHostsAreAllowedToTheirCallersAlone() throws Exception {
    protocol = "http";
    policy = "p".repeat(64);
    for (String host :
        List.of("a.example", "b.example:8443", "[2001:db8::1]", "[5d41402abc4b2a76].c.example")) {
      server = "host:" + host;
      add("GET", "", "allow", "");
    }

    JsonNode answer = suggest();

    assertThat(load(answer).named(policy).get(EgressRules.CALLERS))
        .singleElement()
        .satisfies(
            entry -> {
              assertThat(entry.callers().agents()).containsExactly(new Glob("ana"));
              assertThat(entry.domains().allowed()).hasSize(3).noneMatch(host -> host.wide());
            });
    assertThat(answer.path("draft").asText()).doesNotContain("access:", "c.example");
  }

  @Test
  void ownToolOfAHookClientNeedsNoPinAndAPresetIsExtended() throws Exception {
    source = "hook";
    server = "";
    policy = "strict";
    call("Bash");

    JsonNode answer = suggest();

    assertThat(rules(answer, "suggested-strict")).hasSize(1);
    assertThat(answer.path("pins")).isEmpty();
  }

  @Test
  void onlyUsedToolsThatNothingSpeaksAgainstAreNewlyLocked() throws IOException {
    pin("plain", Standing.FIRST_SIGHT);
    pin("changed", Standing.FIRST_SIGHT, Standing.CHANGED);
    pin("poisoned", Standing.POISONED);
    pin("unused", Standing.FIRST_SIGHT);
    pin("locked-before", Standing.LOCKED);
    List.of("plain", "changed", "poisoned", "unlisted").forEach(this::call);

    JsonNode answer = suggest();

    assertThat(answer.path("pins").findValuesAsText("state"))
        .containsExactly("changed", "first_sight", "poisoned", "not_listed");
    assertThat(answer.path("lock_file").asText())
        .contains("plain", "locked-before")
        .doesNotContain("changed", "poisoned", "unused");
    assertThat(answer.path("draft").asText()).doesNotContain("  on_new: withhold");
  }

  @Test
  void agentThatMakesNamesUpLeavesRoomForOthers() {
    Survey survey = new Survey();
    ObjectNode call = JsonNodeFactory.instance.objectNode().put("time", NOW.toString());
    call.put("action", "allow").put("direction", "request").put("method", "tools/call");
    call.put("policy", "default").put("identity_source", "jwt");

    for (int n = 0; n < 1005; n++) {
      survey.add(call.put("agent", "eve").put("tool", "made-up-" + n));
    }
    survey.add(call.put("agent", "ana").put("tool", "read"));

    assertThat(survey.used.keySet()).hasSize(1001).anyMatch(use -> use.name().equals("read"));
    assertThat(Caveats.ofTrail(survey, null)).anyMatch(note -> note.contains("of 5 requests"));
  }

  @Test
  void partialTrailIsSaidToBeSo() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("own.yaml"),
            """
            receipts: {decisions: all_but_allow}
            policies: {default: {access: {default: deny, rules: [{action: allow, tools: a}]}}}
            """);
    inForce = ConfigSource.find(file, Map.of(), Map.of()).load().policies();
    fileNumber = 2;
    List.of("a", "b", "c").forEach(this::call);

    assertThat(suggest().path("notes").toString())
        .contains("Retention", "one replica", "get no receipt", "allow rules of its own");
    assertThat(ask(Map.of("since", Receipts.START.plusSeconds(1).toString())).toString())
        .doesNotContain("Retention");
    assertThat(ask(Map.of("limit", "1")).toString()).contains("Only the newest 1 ");
    assertThat(ask(Map.of("since", "1m")).toString()).contains("no traffic");
  }

  @Test
  void commandWritesNothingWithoutTrafficAndNamesAWrongFlag() throws IOException {
    suggest();
    Path output = folder.resolve("out");

    Run run = Run.of("suggest", "--data-dir", folder.toString(), "--output", output.toString());

    assertThat(run.exit()).isOne();
    assertThat(run.out()).contains("no traffic");
    assertThat(output).doesNotExist();
    assertThat(Run.of("suggest", "--since", "lately").err()).contains("--since: expected");
  }

  private void call(String tool) {
    add("tools/call", tool, "allow", "");
  }

  private void add(String method, String tool, String action, String rule) {
    int n = entries.size();
    var finding = new Entry.Finding("tool_policy_deny", "", rule, "", "", List.of(), 0, List.of());
    entries.add(
        new Entry(
            Receipts.id(n),
            Receipts.START.plusSeconds(n),
            exchange.isEmpty() ? "req-" + n : exchange,
            agent,
            source,
            "10.0.0.7",
            "mcp",
            policy,
            true,
            server,
            "request",
            method,
            tool,
            action,
            rule.isEmpty() ? List.of() : List.of(finding),
            protocol));
  }

  private void pin(String tool, Standing... standings) {
    List<Version> versions = new ArrayList<>();
    for (Standing standing : standings) {
      String hash = String.valueOf(versions.size()).repeat(64);
      versions.add(new Version(hash, Names.hashOf(tool), standing, NOW, null, null));
    }
    pins.put(Pin.keyOf(server, tool), new Pin(server, tool, "", versions));
  }

  private JsonNode suggest() throws IOException {
    Receipts.write(folder, fileNumber, entries);
    return ask(Map.of());
  }

  private JsonNode ask(Map<String, String> span) throws IOException {
    DecisionSearch search = new DecisionSearch(folder, () -> {});
    Pager.Source pages =
        new Pager.Source() {
          @Override
          public int largestPage() {
            return 3;
          }

          @Override
          public JsonNode ask(Map<String, String> parameters) throws IOException {
            return search.answer(parameters::get, NOW);
          }
        };
    return Suggestion.of(
        List.of(new Trail(pages, folder)), new Span(span::get, NOW), pins, inForce);
  }

  private Policies load(JsonNode answer) throws Exception {
    Path file = Files.writeString(folder.resolve("draft.yaml"), answer.path("draft").asText());
    return ConfigSource.find(file, Map.of(), Map.of()).load().policies();
  }

  private List<Rule> rules(JsonNode answer, String name) throws Exception {
    return load(answer).named(name).get(AccessFilter.RULES);
  }

  private int explain(String... flags) {
    List<String> arguments =
        new ArrayList<>(List.of("explain", "--tool", "read", "--config", folder + "/draft.yaml"));
    arguments.addAll(List.of(flags));
    return Run.of(arguments.toArray(String[]::new)).exit();
  }
}
