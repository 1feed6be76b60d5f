package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The OPA here is a mock of its Data API. */
class OpaTest extends ThroughEnvoy {
  private static final String TOKEN = "opa-" + "heron-4417";
  private static final String YES = "{\"result\":true}";

  @AutoClose private final Upstream opa = new Upstream();

  @Override
  String policies() {
    return """
        roles: {batch: {agents: nightly}}
        policies:
          default:
            identity: {bound: nightly}
            access: {opa: {url: '%1$s/v1/data/a', token: %2$s, timeout: 9s}}
          failing: {access: {opa: {url: '%1$s/v1/data/b', token: %2$s, timeout: 9s}}}
          hasty: {access: {opa: {url: '%1$s/v1/data/c', timeout: 200ms}}}
        """
        .formatted(opa.uri(), TOKEN);
  }

  @Override
  void configure(ObjectNode envoy) {
    List.of("failing", "hasty").forEach(name -> Routes.add(envoy, name));
  }

  @BeforeEach
  void allowEverything() {
    opa.reset();
    opa.answer(YES);
  }

  @Test
  void opaIsToldWhoCallsWhatButNoHeader() {
    agent.post("/mcp", Rpc.call(1, "read", "café 😀"), "Authorization", "Basic kestrel");

    assertThat(opa.only().headers().getFirst("Authorization")).isEqualTo("Bearer " + TOKEN);
    assertThat(Rpc.parse(opa.only().text()).at("/input/params/arguments/text").asText())
        .isEqualTo("café 😀");
    assertThat(opa.only().text())
        .contains(Rpc.json("'agent':'nightly'"), Rpc.json("'roles':['batch']"))
        .contains(Rpc.json("'method':'tools/call','tool':'read'"))
        .doesNotContain("kestrel");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          200 | {'result':true} | ``
          200 | {'result':{'allow':true}} | ``
          200 | {'result':false} | tool_policy_deny
          200 | {'result':'true'} | tool_policy_deny
          200 | {} | tool_policy_deny
          400 | {} | tool_policy_deny
          200 | true or false | timeout
          500 | {'result':true} | timeout
          307 | {'result':true} | timeout
          """)
  void onlyAPlainYesAllows(int status, String body, String reason) {
    opa.answer(status, Upstream.JSON, Rpc.json(body), "Location", opa.uri() + "/moved");

    assertThat(agent.post(Rpc.call("read")).reason()).isEqualTo(reason);
    assertThat(upstream.received()).hasSize(reason.isEmpty() ? 1 : 0);
    assertThat(opa.received()).hasSize(1);
  }

  @Test
  void handshakeAndWhatTheScanBlocksAreNotSent() {
    assertThat(agent.post(Rpc.request(1, "initialize", "{}")).reason()).isEmpty();
    assertThat(agent.post(Rpc.call(1, "read", Rpc.SECRET)).reason()).isEqualTo("dlp_match");
    assertThat(opa.received()).isEmpty();
  }

  @Test
  void answerThatStallsHalfwayRefusesTheCall() {
    try (Upstream.Feed stalled = opa.feed(Upstream.JSON)) {
      stalled.send("{\"result\":");

      assertThat(agent.post("/hasty", Rpc.call("read")).reason()).isEqualTo("timeout");
    }
    assertThat(upstream.received()).isEmpty();
  }

  @Test
  void failingOpaIsLeftAloneAndLoggedOnceWithoutItsToken() {
    opa.answer(500, Upstream.JSON, TOKEN);

    try (SluiceLog log = new SluiceLog()) {
      for (int i = 0; i < 11; i++) {
        assertThat(agent.post("/failing", Rpc.call("read")).reason()).isEqualTo("timeout");
      }
      assertThat(log.lines()).filteredOn(line -> line.contains("OPA")).hasSize(1);
      assertThat(log.lines() + metrics() + gateway.decisionLog()).doesNotContain(TOKEN);
    }
    assertThat(opa.received()).hasSize(10);
  }

  @Test
  void explainAsksOpaOnlyWhenTold(@TempDir Path folder) throws IOException {
    String file = Files.writeString(folder.resolve("sluice.yaml"), policies()).toString();
    opa.answer("{\"result\":false}");

    assertThat(Run.of("explain", "--config", file, "--tool", "a").exit()).isZero();
    assertThat(opa.received()).isEmpty();
    assertThat(Run.of("explain", "--config", file, "--tool", "a", "--opa").out())
        .contains("decision: block", "rule:     access.opa");
  }
}
