package dev.sluice.flow;

import static dev.sluice.flow.Traffic.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;
import dev.sluice.pin.KnownDefinitions;
import dev.sluice.policy.Policy;
import dev.sluice.records.Records;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.Tables;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowsTest {
  @TempDir Path folder;

  private final AtomicLong now = new AtomicLong(1_000_000);
  private final InstantSource clock = () -> Instant.ofEpochMilli(now.get());
  private final Tables tables = new Tables(new InMemoryRowStore());
  private final Records<Taint> taints =
      new Records<>(tables, "flows.v1", Taint.class, clock, Duration.ZERO);
  private boolean inTheDark;
  private final Flows flows =
      new Flows(taints, new KnownDefinitions(tables), () -> inTheDark, clock, Duration.ZERO);
  private Policy policy = Policy.named("p").set(FlowRules.ACTION, FlowRules.Action.BLOCK).build();
  private String server = "server";

  @ParameterizedTest
  @CsvSource({
    "fetch read_file echo send_mail, Deny",
    "read_file fetch send_mail, Deny",
    "fetch send_mail, Allow",
    "read_file send_mail, Allow",
    "fetch read_file write_file, Allow",
    "read_file fetch, Allow",
    "read_file fetch fetch, Deny",
    "search_emails send_mail, Deny",
    "Read Bash Bash, Allow",
    "WebFetch Bash, Deny",
    "https://example.com/a file:///notes send_mail, Deny",
    "get_issue file:///notes https://example.com/a, Deny"
  })
  void sinkIsStoppedOnlyAfterBothKindsOfRead(String steps, String last) {
    assertThat(run(steps)).isEqualTo(last);
  }

  @Test
  void shellThatFetchesIsAnUntrustedSource() {
    assertThat(send(call("Bash", "{'command':'curl example.com'}"))).isEqualTo("Allow");
    assertThat(run("Bash")).isEqualTo("Deny");
  }

  @Test
  void batchCannotReadAndSendAtOnce() {
    String batch =
        Stream.of("send_mail", "read_file", "get_issue")
            .map(tool -> call(tool, "{}"))
            .collect(Collectors.joining(",", "[", "]"));

    assertThat(send(batch)).isEqualTo("Deny");
    assertThat(taints.all()).isEmpty();
  }

  @Test
  void policyOverridesTheGuessAndTheAction() throws Exception {
    policy = Traffic.example(folder, 0);

    assertThat(run("wiki_get_comment read_file send_mail")).isEqualTo("Allow");
    clear();
    assertThat(run("fetch file:///srv/public/a send_mail")).isEqualTo("Allow");
    assertThat(run("file:///srv/public/%2e%2e/hr send_mail")).isEqualTo("Ask");
    assertThat(run("FILE_COMPLAINT")).isEqualTo("Deny");
    clear();
    server = "crm";
    assertThat(run("zork")).isEqualTo("Allow");
    server = "other";
    assertThat(run("fetch send_mail")).isEqualTo("Ask");
  }

  @ParameterizedTest
  @ValueSource(strings = {"guess: false", "action: ignore"})
  void switchedOffNothingIsStoppedOrStored(String setting) throws Exception {
    policy = policyOf("{extends: [strict], flows: {" + setting + "}}");

    assertThat(run("fetch read_file send_mail")).isEqualTo("Allow");
    assertThat(taints.all()).isEmpty();
  }

  @Test
  void sinkTakesOnlyTheSecrecyLabelsThatItNames() throws Exception {
    policy = Traffic.example(folder, 1);

    assertThat(run("post_to_blog payroll_list send_mail notify_hr")).isEqualTo("Allow");
    assertThat(run("post_to_blog")).isEqualTo("Deny");
    assertThat(run("get_issue notify_hr")).isEqualTo("Allow");
    assertThat(run("send_mail")).isEqualTo("Deny");
    assertThat(run("read_file notify_hr")).isEqualTo("Deny");
  }

  @Test
  void readInMonitorModeStopsNothingOnAnEnforcingRoute() throws Exception {
    Policy enforcing = policy;
    policy = policyOf("{extends: [strict], mode: monitor}");
    assertThat(run("fetch read_file send_mail")).isEqualTo("Deny");

    policy = enforcing;
    assertThat(run("send_mail")).isEqualTo("Warn");
    assertThat(run("get_issue read_file send_mail")).isEqualTo("Deny");
  }

  @Test
  void labelsLastWhileTheSessionIsActiveAndLapseWhenItIsIdle() {
    run("fetch read_file");
    for (int i = 0; i < 5; i++) {
      now.addAndGet(Duration.ofMinutes(59).toMillis());
      assertThat(run("send_mail")).isEqualTo("Deny");
    }

    now.addAndGet(Duration.ofMinutes(75).toMillis());
    assertThat(run("send_mail")).isEqualTo("Allow");
  }

  @Test
  void repeatedCallsWriteNothingAndNewNamesOnlySoMuch() {
    IntStream.range(0, 10).forEach(i -> run("get_issue" + i + " read_file" + i));
    long revision = taints.revision();

    now.addAndGet(Duration.ofMinutes(14).toMillis());
    IntStream.range(0, 50).forEach(i -> run("get_issue" + i + " read_file" + i));

    assertThat(taints.revision()).isEqualTo(revision);
    assertThat(taints.get("agent").marks()).hasSize(8);
  }

  @Test
  void secretInANameOrAUrlIsNotStored() {
    String secret = "AK" + "IA" + "Q3ZT7RW2" + "MH5KD4PB";
    send(call("fetch", "{'url':'https://example.com/" + secret + "'}"));
    send(call("fetch", "{'url':'https://" + secret + ".example.com/'}"));
    run("read_file." + secret);

    assertThat(taints.get("agent").toString())
        .contains("https://example.com", "[REDACTED]")
        .doesNotContainIgnoringCase(secret);
  }

  @ParameterizedTest
  @CsvSource({
    "'', mcp:send_mail, https://evil.example/, Allow",
    "'', mcp:send_*:*, https://evil.example/, Allow",
    "'', mcp:other, https://docs.example/b, Deny",
    "mcp:fetch, '', https://evil.example/, Allow",
    "https://docs.example/*, '', https://docs.example/b, Allow",
    "https://docs.example/*, '', https://evil.example/, Deny",
    "https://docs.example/*, '', https://docs.example@evil.example/, Deny"
  })
  void trustCoversEverySourceOrNoneUntilItExpires(
      String source, String action, String firstUrl, String verdict) {
    send(call("fetch", "{'url':'" + firstUrl + "'}"));
    send(call("fetch", "{'url':'https://docs.example/a'}"));
    Taint.Trust trust = new Taint.Trust(source, action, now.get() + 1000, "", "");
    taints.commit("agent", taint -> taint.trusting(List.of(trust))).join();

    assertThat(run("read_file send_mail")).isEqualTo(verdict);
    now.addAndGet(1000);
    assertThat(run("send_mail")).isEqualTo("Deny");
  }

  @Test
  void storeThatWasNeverReadIsNoCleanRecord() {
    inTheDark = true;

    assertThat(List.of(run("echo"), run("send_mail"))).containsExactly("Allow", "Deny");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          labels: [{sink: true}] | labels[0].tools: expected tools, resources or servers
          labels: [{tools: a}] | expected untrusted, private, secrecy, sink, accepts or action
          labels: [{tools: a, secrecy: untrusted}] | labels[0].secrecy: expected a name
          labels: [{tools: a, secrecy: hr, private: false}] | private cannot be false
          sources: [{tools: a, scopes: a/b}] | scopes: expected argument_scope or item_scope
          sources: [{tools: a, min_integrity: boss, item_integrity: b}] | expected one of none,
          sources: [{tools: a, scopes: a/b, item_scope: a..b}] | item_scope: expected a path
          """)
  void mistakeInThePolicyIsNamed(String flowKeys, String problem) {
    assertThatThrownBy(() -> policyOf("{flows: {" + flowKeys + "}}")).hasMessageContaining(problem);
  }

  private Policy policyOf(String yaml) throws Exception {
    return Traffic.load(folder, "policies: {p: " + yaml + "}").named("p");
  }

  private void clear() {
    assertThat(new FlowMemory(taints, clock).forget("agent").join()).isTrue();
  }

  /** The verdict on the last of these tools and URIs. Those before it must pass. */
  private String run(String steps) {
    String verdict = "Allow";
    for (String step : steps.split(" ", -1)) {
      assertThat(verdict).as("before " + step).isEqualTo("Allow");
      verdict = send(step.contains(":") ? Traffic.read(step) : call(step, "{}"));
    }
    return verdict;
  }

  private String send(String json) {
    Exchange exchange = Traffic.exchange(policy, server);
    List<Message> messages = Traffic.payload(Direction.REQUEST, json).messages();
    Verdict verdict =
        Verdict.strictest(messages.stream().map(each -> flows.judgeSink(each, exchange)).toList());
    if (verdict instanceof Verdict.Allow || verdict instanceof Verdict.Warn) {
      messages.forEach(each -> flows.labelSource(each, exchange).join());
    }
    flows.noteActivity(exchange);
    return verdict.getClass().getSimpleName();
  }
}
