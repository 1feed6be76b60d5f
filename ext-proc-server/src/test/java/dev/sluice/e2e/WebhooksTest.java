package dev.sluice.e2e;

import static dev.sluice.webhook.MockReceiver.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Loopback;
import dev.sluice.webhook.MockReceiver;
import dev.sluice.webhook.MockReceiver.Post;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WebhooksTest {
  private static final String CONFIGURATION =
      """
      webhooks:
        all: {url: <all>, secret: <secret>, rate_limit: {limit: 1000}}
        leaks: {url: <leaks>, secret: <secret>, match: [{categories: secrets, modes: enforce}]}
        rules:
          url: <rules>
          secret: <secret>
          match: [{rules: 'aws-*', policies: watch}, {rules: no-drops, agents: '127.*'}]
        stops: {url: <stops>, secret: <secret>, match: [{reasons: kill_switch_active}]}
        flaky: {url: <flaky>, secret: <secret>, match: [{policies: retry}]}
        silent: {url: <silent>, secret: <secret>, timeout: 1m, match: [{policies: retry}]}
        slack: {url: <slack>, format: slack, match: [{policies: chat}]}
        discord: {url: <discord>, format: discord, match: [{policies: chat}]}
        telegram: {url: <telegram>, format: telegram, chat_id: -100, match: [{policies: chat}]}
      policies:
        default:
          tools: {deny: ['delete_*'], ask: ['deploy*']}
          approvals: {hold: 0s}
          access: {default: allow, rules: [{name: no-drops, action: deny, tools: ['drop_*']}]}
        watch: {mode: monitor}
        prompt: {extends: default, detection: {secrets: {request: ask}}}
        retry: {extends: default}
        chat: {extends: default}
      """;

  @AutoClose private final MockReceiver receiver = new MockReceiver();
  @AutoClose private final SluiceLog log = new SluiceLog();

  @AutoClose
  private final Replicas replicas =
      new Replicas(
          filledIn(CONFIGURATION),
          envoy -> {
            envoy.withObject(Gateway.HTTP).put("strip_any_host_port", true);
            List.of("watch", "prompt", "retry", "chat").forEach(name -> Routes.add(envoy, name));
          });

  private final Agent first = new Agent(replicas.first::uri);
  private final Agent second = new Agent(replicas.second::uri);
  private int markers;

  private String filledIn(String yaml) {
    return Pattern.compile("<(\\w+)>")
        .matcher(yaml.replace("<secret>", SECRET))
        .replaceAll(name -> "'" + receiver.url(name.group(1)) + "'");
  }

  private List<Post> posts(String webhook, String holding) {
    return receiver.posts(webhook).stream().filter(post -> post.body().contains(holding)).toList();
  }

  private List<Post> awaitPosts(String webhook, String holding, int count) {
    return await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(60))
        .until(() -> posts(webhook, holding), found -> found.size() >= count);
  }

  /** Events take turns, so once later blocks have come from each replica, a double would have. */
  private void drain() {
    String marker = "delete_marker_" + markers++ + "_";
    List.of(first, second, first, second).forEach(agent -> agent.post(Rpc.call(marker)));
    awaitPosts("all", marker, 4);
  }

  private JsonNode onlySigned(String webhook, String holding, String type) {
    awaitPosts(webhook, holding, 1);
    drain();
    List<Post> found = posts(webhook, holding);
    assertThat(found).hasSize(1).allMatch(post -> post.isSignedWith(SECRET));
    assertThat(found.get(0).json().path("type").asText()).isEqualTo(type);
    return found.get(0).json().path("data");
  }

  private static String receipt(Answer answer) {
    return answer.header(Answer.REASON + "-Receipt");
  }

  @AfterEach
  void nothingHasLeaked() {
    replicas.upstream.reset();
    Agent admin = new Agent(replicas.first::admin);
    String status = admin.get("/api/v1/status", "Authorization", "Bearer " + Replicas.TOKEN).text();

    assertThat(receiver.posts().toString()).doesNotContain(Rpc.SECRET, "hello");
    assertThat(log.lines() + admin.get("/metrics").text() + status)
        .doesNotContain(MockReceiver.URL_TOKEN, SECRET);
  }

  @Test
  void blockArrivesOnceWhereItIsRouted() {
    String leak = receipt(first.post(Rpc.call(1, "send_note", "hello " + Rpc.SECRET)));
    String drop = receipt(first.post(Rpc.call("drop_table")));

    JsonNode data = onlySigned("all", leak, "block");
    assertThat(data.path("tool").asText()).isEqualTo("send_note");
    assertThat(data.path("mode").asText()).isEqualTo("enforce");
    assertThat(data.path("rules")).hasToString("[\"aws-access-key-id\"]");
    assertThat(onlySigned("leaks", leak, "block")).isEqualTo(data);
    assertThat(onlySigned("rules", drop, "block").at("/reasons/0").asText())
        .isEqualTo("tool_policy_deny");
    assertThat(receiver.posts())
        .filteredOn(post -> post.body().contains(leak) || post.body().contains(drop))
        .extracting(Post::name)
        .containsExactlyInAnyOrder("all", "leaks", "all", "rules");
  }

  @Test
  void secretInAToolsNameOrAKeyIsMasked() {
    String named = receipt(first.post(Rpc.call("delete_ " + Rpc.SECRET)));
    String params = Rpc.json("{'name':'keyed','arguments':{'%s':'%1$s'}}".formatted(Rpc.SECRET));
    String keyed = receipt(first.post(Rpc.request(1, "tools/call", params)));

    assertThat(onlySigned("all", named, "block").path("tool").asText()).isEqualTo("[REDACTED]");
    assertThat(onlySigned("all", keyed, "block").toString()).doesNotContain(Rpc.SECRET);
  }

  @Test
  void secretInTheServersPartOfAHooksToolIsMasked() {
    String call = "{'client':'claude-code','tool':'mcp__%s__delete_hooked'}".formatted(Rpc.SECRET);

    new Agent(replicas.first::admin)
        .post("/hook", Rpc.json(call), "Authorization", "Bearer " + Replicas.TOKEN);

    assertThat(onlySigned("all", "delete_hooked", "block").path("server").asText())
        .isEqualTo("[REDACTED]");
  }

  @Test
  void blockedBatchIsOneAlert() {
    first.post("[" + Rpc.call(1, "batched", "") + "," + Rpc.call(2, "delete_batched", "") + "]");

    assertThat(onlySigned("all", "batched", "block").path("tool").asText())
        .isEqualTo("delete_batched");
  }

  @Test
  void blockInMonitorModeIsMarked() {
    assertThat(first.post("/watch", Rpc.call(1, "watched", Rpc.SECRET)).reason()).isEmpty();

    assertThat(onlySigned("rules", "watched", "block").path("mode").asText()).isEqualTo("monitor");
    assertThat(posts("rules", "watched").get(0).json().path("summary").asText())
        .isEqualTo("Monitor mode: Sluice would have blocked a request");
    assertThat(posts("leaks", "watched")).isEmpty();
  }

  @Test
  void approvalArrivesOnceThoughTheCallIsRepeatedOnBothReplicas() {
    List.of(first, second, first).forEach(agent -> agent.post(Rpc.call("deploy_web")));
    first.post("/prompt", Rpc.call(1, "asked_about", "hello " + Rpc.SECRET));

    JsonNode data = onlySigned("all", "deploy_web", "approval");
    assertThat(data.path("rules")).hasToString("[\"tools.ask\"]");
    assertThat(posts("all", "deploy_web").get(0).json().path("link").asText())
        .isEqualTo(Replicas.CONSOLE + "/#/approvals/" + data.path("approval_id").asText());
    assertThat(Replicas.command(replicas.first, "approvals", "list").out())
        .containsPattern(data.path("approval_id").asText() + " +pending .* deploy_web");
    assertThat(onlySigned("all", "asked_about", "approval").path("categories"))
        .hasToString("[\"secrets\"]");
  }

  @Test
  void pinChangeArrivesOnceThoughBothReplicasListItTwice() {
    var one = new ToolServer(replicas.upstream, replicas.first, "mcp");
    var other = new ToolServer(replicas.upstream, replicas.second, "mcp");
    one.list(ToolServer.tool("pinned_tool", "Reads."));

    List.of(other, one, other, one)
        .forEach(server -> server.list(ToolServer.tool("pinned_tool", "Says hello.")));
    one.list(ToolServer.tool("bad_tool", Rpc.INJECTION));
    replicas.upstream.reset();

    assertThat(onlySigned("all", "pinned_tool", "pin_change").path("change").asText())
        .isEqualTo("changed");
    assertThat(onlySigned("all", "bad_tool", "pin_change").path("categories"))
        .hasToString("[\"tool_poisoning\"]");
  }

  @Test
  void tierChangeArrivesOnce() {
    first.post(Rpc.call("delete_to_have_a_session"));

    Answer moved =
        new Agent(replicas.first::admin)
            .post(
                "/api/v1/sessions/127.0.0.1/airlock",
                "{\"tier\":\"soft\"}",
                "Authorization",
                "Bearer " + Replicas.TOKEN);

    assertThat(moved.status()).isEqualTo(200);
    assertThat(onlySigned("all", "tier_change", "tier_change"))
        .hasToString(
            Rpc.json(
                "{'agent':'127.0.0.1','from':'none','to':'soft','trigger':'manual','operator':'admin'}"));
  }

  @Test
  void killSwitchIsHeardOfByWhatItBlocks() {
    Replicas.command(replicas.first, "killswitch", "on");
    String stopped = receipt(first.post(Rpc.call("read")));
    Replicas.command(replicas.first, "killswitch", "off");

    assertThat(awaitPosts("stops", stopped, 1).get(0).json().at("/data/rules/0").asText())
        .isEqualTo("kill_switch.api");
    await().until(() -> second.post(Rpc.call("read")).reason().isEmpty());
  }

  @Test
  void failingReceiverIsRetriedAcrossAReloadWhileCallsAreAnswered() {
    receiver.script("flaky", MockReceiver.status(503));
    receiver.script("silent", exchange -> {});
    String blocked = receipt(first.post("/retry", Rpc.call("delete_retried")));
    awaitPosts("silent", blocked, 1);
    awaitPosts("flaky", blocked, 2);

    assertThat(first.post("/retry", Rpc.call("read")).reason()).isEmpty();
    assertThat(replicas.upstream.received()).hasSize(1);
    onlySigned("all", blocked, "block");
    replicas.first.reconfigure(
        replicas.yamlWith(
            filledIn(
                CONFIGURATION.replace("<flaky>", "<mended>").replaceFirst(" +silent:.*\n", ""))));
    replicas.first.reloadNow();

    Post delivered = awaitPosts("mended", blocked, 1).get(0);
    assertThat(delivered.isSignedWith(SECRET)).isTrue();
    assertThat(posts("flaky", blocked))
        .allMatch(post -> post.isSignedWith(SECRET) && post.body().equals(delivered.body()))
        .extracting(post -> post.header("webhook-id"))
        .containsOnly(delivered.header("webhook-id"));
    assertThat(log.lines()).containsOnlyOnce("The webhook flaky is failing: status 503");
    assertThat(new Agent(replicas.first::admin).get("/metrics").text())
        .containsPattern(
            "sluice_webhook_messages_total\\{result=\"retried\",webhook=\"flaky\"} [1-9]");
  }

  @Test
  void hostileToolNameStaysTextInEveryChat() {
    String name = "delete_\\n``` *b* <!channel> @everyone <@1> [x](https://evil.example) &\\u202e";
    String shown =
        "tool: delete_\\u000aˋˋˋ *b* <!channel> [@]everyone <[@]1> [x](https[:]//evil[.]example) &\\u202e\n";
    String title = "Sluice blocked a request";
    String blocked = receipt(first.post("/chat", Rpc.call(name)));
    String link = "https://sluice.example/ops/#/decisions/" + blocked;

    JsonNode slack = awaitPosts("slack", blocked, 1).get(0).json();
    assertThat(List.of(slack.path("text").asText(), slack.at("/blocks/0/text/text").asText()))
        .containsOnly(title + "\n<" + link + "|Open in the console>");
    assertThat(slack.at("/blocks/1/text/type").asText()).isEqualTo("plain_text");
    assertThat(slack.at("/blocks/1/text/text").asText())
        .contains(shown.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    assertThat(slack.path("unfurl_links").asBoolean(true)).isFalse();

    JsonNode discord = awaitPosts("discord", blocked, 1).get(0).json();
    assertThat(discord.path("content").asText())
        .matches(title + "\n<" + link + ">\n```\n[^`]+\n```")
        .contains(shown);
    assertThat(discord.path("allowed_mentions")).hasToString("{\"parse\":[]}");
    assertThat(discord.path("flags").asInt()).isEqualTo(4);

    JsonNode telegram = awaitPosts("telegram", blocked, 1).get(0).json();
    String text = telegram.path("text").asText();
    String head = title + "\n" + link + "\n";
    assertThat(text).startsWith(head).contains(shown);
    assertThat(telegram.path("entities"))
        .hasToString(
            Rpc.json("[{'type':'pre','offset':%d,'length':%d}]")
                .formatted(head.length(), text.length() - head.length()));
    assertThat(telegram.has("parse_mode")).isFalse();
    assertThat(telegram.path("chat_id").asText()).isEqualTo("-100");
    assertThat(telegram.at("/link_preview_options/is_disabled").asBoolean()).isTrue();
  }

  @Test
  void commandSendsASampleAndSaysHowItWent(@TempDir Path folder) throws Exception {
    Certificates authority = Certificates.in(folder);
    var tls = JdkTls.presenting(authority.issue("receiver", Loopback.HOST), authority.caFile());
    try (MockReceiver secure = new MockReceiver(tls)) {
      receiver.script("gone", MockReceiver.status(404));
      String yaml =
          """
          webhooks:
            good: {url: '%s', secret: <secret>, ca_file: ca.crt}
            stranger: {url: '%1$s', secret: <secret>}
            gone: {url: <gone>, format: slack}
          """
              .formatted(secure.url("good"));
      String file = Files.writeString(folder.resolve("sluice.yaml"), filledIn(yaml)).toString();

      assertThat(Run.of("webhooks", "test", "good", "--event", "pin_change", "--config", file))
          .isEqualTo(new Run(0, "The webhook good took the sample: status 204\n", ""));
      assertThat(Run.of("webhooks", "test", "stranger", "--config", file))
          .isEqualTo(
              new Run(1, "", "sluice: the webhook stranger did not take the sample: TLS failed\n"));
      assertThat(Run.of("webhooks", "test", "gone", "--config", file))
          .isEqualTo(
              new Run(1, "", "sluice: the webhook gone did not take the sample: status 404\n"));
      assertThat(Run.of("webhooks", "test", "other", "--config", file))
          .isEqualTo(
              new Run(2, "", "sluice: no webhook has this name; there are good, stranger, gone\n"));
      assertThat(secure.posts())
          .singleElement()
          .matches(post -> post.isSignedWith(SECRET) && post.json().path("test").asBoolean());
    }
  }
}
