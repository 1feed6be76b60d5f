package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Lists;
import dev.sluice.audit.Entry;
import dev.sluice.cli.Run;
import dev.sluice.config.Address;
import dev.sluice.config.ConfigSource;
import dev.sluice.receipt.Auditor;
import dev.sluice.server.Sluice;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * One Envoy and one data_dir. Its first Sluice is killed under load, and a second one takes over.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReceiptsTest {
  private static final String ODD_TOOL = "søk_日本語_e\u0301<b>&😀";
  private static final String HOOK_TOKEN = "h".repeat(32);
  private static final String CONFIGURATION =
      """
      admin: {token: %s, tokens: {ci: {token: %s, roles: [hook]}}}
      data_dir: %s
      receipts: {required: %s, v2: true, file_size: 16KiB}
      policies:
        default: {tools: {deny: ['delete_*']}}
        trial: {extends: [default], mode: monitor}
      """;

  private final Scratch scratch = new Scratch();
  private final Path data = scratch.folder().resolve("data");
  private final Auditor auditor = new Auditor(data.resolve("receipts"), scratch.folder());
  private final Upstream upstream = new Upstream();
  private final Address listen = new Address(Loopback.HOST, Loopback.freePort());
  private final Agent agent = new Agent(path -> URI.create("http://" + listen + path));
  private final Set<String> answeredBeforeTheKill = ConcurrentHashMap.newKeySet();
  private List<String> servedBeforeTheKill;
  private Envoy envoy;
  private Sluice sluice;

  @BeforeAll
  void killUnderLoadAndRestart() throws Exception {
    Address processor;
    try (SluiceProcess first = new SluiceProcess(yaml(data, true), "serve")) {
      processor = first.awaitReady().processor;
      envoy =
          Gateway.envoy(listen, upstream.uri(), processor, config -> Routes.add(config, "trial"));
      awaitTraffic();
      ExecutorService callers = Executors.newCachedThreadPool();
      IntStream.range(0, 16).forEach(caller -> callers.execute(() -> callUntilRefused(caller)));
      await().atMost(Duration.ofSeconds(60)).until(() -> answeredBeforeTheKill.size() > 100);
      first.program.signal("KILL");
      assertThat(first.exitCode()).isEqualTo(128 + 9);
      callers.shutdown();
      assertThat(callers.awaitTermination(60, TimeUnit.SECONDS)).isTrue();
    }
    servedBeforeTheKill =
        upstream.received().stream()
            .map(call -> Rpc.parse(call.text()).at("/params/name").asText())
            .toList();
    sluice = start(yaml(data, true), processor.toString());
    awaitTraffic();
  }

  private static String yaml(Path data, boolean required) {
    return CONFIGURATION.formatted(Replicas.TOKEN, HOOK_TOKEN, data, required);
  }

  private Sluice start(String yaml, String processor) throws Exception {
    Path file = scratch.write(processor.endsWith(":0") ? "other.yaml" : "sluice.yaml", yaml);
    ConfigSource source =
        ConfigSource.find(
            file, Map.of("server.listen", processor, "admin.listen", "127.0.0.1:0"), Map.of());
    return new Sluice(source, source.load(), line -> {});
  }

  private void awaitTraffic() {
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> agent.post(Rpc.call("read")).text().contains("fine"));
  }

  private void callUntilRefused(int caller) {
    for (int call = 0; ; call++) {
      String tool = "load_" + caller + "_" + call;
      try {
        if (!agent.post(Rpc.call(tool)).text().contains("fine")) {
          return;
        }
      } catch (CompletionException cutOff) {
        return;
      }
      answeredBeforeTheKill.add(tool);
    }
  }

  @AfterAll
  void stop() {
    envoy.close();
    sluice.close();
    upstream.close();
    scratch.close();
  }

  private static Answer admin(Sluice sluice, String path) {
    return new Agent(each -> URI.create("http://" + sluice.adminAddress() + each)).get(path);
  }

  /** It also makes sure that all receipts so far are in the files. */
  private String command(String name) {
    Run run =
        Run.of(
            "receipts",
            name,
            "--api-url",
            "http://" + sluice.adminAddress(),
            "--api-token",
            Replicas.TOKEN);
    assertThat(run.exit()).as(run.err()).isZero();
    return run.out();
  }

  @Test
  void afterKillTheChainVerifiesAndEveryAnsweredRequestHasItsReceipt() throws IOException {
    command("head");

    auditor.accepts();
    assertThat(auditor.entries())
        .filteredOn(entry -> entry.direction().equals("request"))
        .extracting(Entry::tool)
        .containsAll(answeredBeforeTheKill)
        .containsAll(servedBeforeTheKill);
    assertThat(auditor.notices()).as("a crash shows").startsWith("open", "open");
  }

  @Test
  void pipelockAcceptsTheChainAcrossFilesAndKeysUntilOneByteChanges() throws IOException {
    agent.post(Rpc.call(ODD_TOOL));
    String rotated = command("rotate");
    agent.post(Rpc.call(ODD_TOOL));
    String head = command("head");

    auditor.accepts();
    assertThat(auditor.files("", "*.jsonl")).hasSizeGreaterThan(2);
    assertThat(auditor.text()).endsWith(head).contains("søk_日本語");
    assertThat(auditor.checkOne(head, auditor.keys().get(0)).output())
        .contains("OK:", "tools/call/" + ODD_TOOL);
    assertThat(auditor.checkChain(auditor.text().replaceFirst("load_0_", "load_1_")))
        .matches(
            found -> found.exit() == 1 && found.output().contains("signature verification failed"));
    assertThat(rotated).contains(auditor.keys().get(0));
    assertThat(
            admin(sluice, "/.well-known/http-message-signatures-directory")
                .json()
                .findValuesAsText("public_key"))
        .hasSize(2)
        .isEqualTo(auditor.keys())
        .isEqualTo(command("keys").lines().toList());
  }

  @Test
  void pipelockAcceptsAV2ReceiptUntilOneByteChanges() throws IOException {
    String id = agent.post(Rpc.call("delete_" + ODD_TOOL)).header(Answer.REASON + "-Receipt");
    Path file = Lists.reverse(auditor.files("v2", "*.jsonl")).get(0);
    String line = Lists.reverse(Files.readAllLines(file)).get(0);
    String key = auditor.keys().get(0);

    assertThat(line).contains("delete_s%C3%B8k_", "%3Cb%3E%26", "\"verdict\":\"block\"");
    assertThat(auditor.checkOne(line, key).output()).contains("OK:", id, "proxy_decision");
    assertThat(auditor.checkOne(line.replace("%3Cb", "%3Ci"), key).output())
        .contains("signature verification failed");
  }

  @Test
  void idOfABlockIsThatOfItsReceiptWhichHoldsNoSecretOrPayload() throws IOException {
    Answer blocked = agent.post(Rpc.call(1, "send", "marmalade " + Rpc.SECRET));
    agent.post(Rpc.call(Rpc.SECRET));

    assertThat(auditor.entries())
        .filteredOn(entry -> entry.id().equals(blocked.header(Answer.REASON + "-Receipt")))
        .singleElement()
        .extracting(Entry::tool, Entry::action, Entry::reason)
        .containsExactly("send", "block", "dlp_match");
    try (Stream<Path> files = Files.walk(auditor.folder())) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(
              file -> assertThat(file).content(UTF_8).doesNotContain(Rpc.SECRET, "marmalade"));
    }
  }

  @Test
  void monitoredBlockIsOnRecordAsHavingPassed() throws IOException {
    assertThat(agent.post("/trial", Rpc.call("delete_trial")).text()).contains("fine");

    assertThat(
            auditor
                .text()
                .lines()
                .filter(line -> line.contains("delete_trial"))
                .findFirst()
                .orElseThrow())
        .contains("\"verdict\":\"warn\"", "monitor:block");
  }

  @Test
  void reloadCanLeaveOutAllowsAndChangesThePolicyHash() throws IOException {
    String before = Rpc.parse(command("head")).at("/action_record/policy_hash").asText();
    reload(yaml(data, false).replace("v2: true", "decisions: all_but_allow"));
    try {
      assertThat(agent.post(Rpc.call("left_out")).text()).contains("fine");
      String id = agent.post(Rpc.call("delete_all")).header(Answer.REASON + "-Receipt");

      await().ignoreExceptions().until(() -> auditor.text().contains(id));
      assertThat(auditor.text()).doesNotContain("left_out");
      assertThat(command("head")).contains(id).doesNotContain(before);
    } finally {
      reload(yaml(data, true));
    }
  }

  private void reload(String yaml) {
    String before = reloads();
    scratch.write("sluice.yaml", yaml);
    sluice.reload();
    await().until(() -> !reloads().equals(before));
  }

  private String reloads() {
    return admin(sluice, "/metrics")
        .text()
        .lines()
        .filter(line -> line.startsWith("sluice_config_reloads_total{result=\"success"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void failingDiskBlocksUntilItIsBackAndLeavesAGap() throws IOException {
    command("head");
    upstream.reset();
    Path away = Files.move(auditor.folder(), data.resolve("away"));
    Files.writeString(auditor.folder(), "");

    Answer refused = agent.post(Rpc.call("read"));
    List<String> hookReasons = Stream.of("read", "delete_all").map(this::reasonAtTheHook).toList();
    String metrics = admin(sluice, "/metrics").text();
    Files.delete(auditor.folder());
    Files.move(away, auditor.folder());

    assertThat(refused.reason()).isEqualTo("receipt_emission_failed");
    assertThat(hookReasons).containsOnly("receipt_emission_failed");
    assertThat(upstream.received()).isEmpty();
    assertThat(metrics)
        .contains("sluice_receipts_failing 1")
        .doesNotContain("sluice_receipts_lost_total 0");
    awaitTraffic();
    command("head");
    auditor.accepts();
    assertThat(auditor.notices()).anyMatch(notice -> notice.matches("gap\\?lost=.*;cause=disk"));
  }

  private String reasonAtTheHook(String tool) {
    return new Agent(path -> URI.create("http://" + sluice.adminAddress() + path))
        .post(
            "/hook",
            "{\"client\":\"ci\",\"tool\":\"%s\"}".formatted(tool),
            "Authorization",
            "Bearer " + HOOK_TOKEN)
        .json()
        .path("reason")
        .asText();
  }

  @Test
  void folderThatCannotBeWrittenStopsTheStartOnlyIfReceiptsAreRequired() throws Exception {
    Path blocker = scratch.write("blocker", "");
    assertThatThrownBy(() -> start(yaml(blocker.resolve("data"), true), "127.0.0.1:0"))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("receipts are required", "blocker");

    try (Sluice lenient = start(yaml(blocker.resolve("data"), false), "127.0.0.1:0")) {
      await().until(() -> admin(lenient, "/metrics").text().contains("sluice_receipts_failing 1"));
      Files.delete(blocker);
      await().until(() -> admin(lenient, "/metrics").text().contains("sluice_receipts_failing 0"));
    }
    assertThat(new Auditor(blocker.resolve("data/receipts"), blocker).notices())
        .containsExactly("open", "close");
  }
}
