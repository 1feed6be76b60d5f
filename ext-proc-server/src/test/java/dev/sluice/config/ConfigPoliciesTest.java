package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.block.BlockStyle;
import dev.sluice.http.Direction;
import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.policy.RateLimit;
import dev.sluice.scan.Category;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigPoliciesTest {
  private ConfigFolder config;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    config = new ConfigFolder(folder);
  }

  @Test
  void everyKeyReachesThePolicy() throws Exception {
    Policy policy =
        config.policy(
            "p",
            """
            policies:
              p:
                mode: monitor
                block_style: http_status
                identity: {bound: robot}
                tools: {allow: ["get_*"], deny: [get_key]}
                rate_limits:
                  - {per: [client_address, tool], limit: 5, window: 2s, burst: 9, methods: [tools/*], tools: [a]}
                  - {limit: 7}
                detection:
                  warn_score: 10
                  block_score: 20
                  secrets: warn
                  injection: {request: block}
                  tool_poisoning: ignore
                limits: {max_message_size: 2KiB, max_depth: 3, max_batch: 4}
                oauth_paths: [/oauth/token]
                first_event_wait: 1s
            """);

    assertThat(policy)
        .usingRecursiveComparison()
        .ignoringFields("settings")
        .isEqualTo(
            Policy.named("p")
                .mode(Mode.MONITOR)
                .blockStyle(BlockStyle.HTTP_STATUS)
                .boundIdentity("robot")
                .allowTools(List.of(new Glob("get_*")))
                .denyTools(List.of(new Glob("get_key")))
                .rateLimit(
                    new RateLimit(
                        Set.of(Dimension.CLIENT_ADDRESS, Dimension.TOOL),
                        new Rate(5, Duration.ofSeconds(2), 9),
                        List.of(new Glob("tools/*")),
                        List.of(new Glob("a"))))
                .rateLimit(
                    new RateLimit(
                        Set.of(), new Rate(7, Duration.ofMinutes(1), 7), List.of(), List.of()))
                .detection(
                    detection ->
                        detection
                            .warnScore(10)
                            .blockScore(20)
                            .action(Category.SECRETS, Direction.REQUEST, DetectionAction.WARN)
                            .action(Category.SECRETS, Direction.RESPONSE, DetectionAction.WARN)
                            .action(Category.INJECTION, Direction.REQUEST, DetectionAction.BLOCK)
                            .action(
                                Category.TOOL_POISONING,
                                Direction.RESPONSE,
                                DetectionAction.IGNORE))
                .maxBytes(2048)
                .maxDepth(3)
                .maxBatch(4)
                .oauthPaths(List.of("/oauth/token"))
                .firstEventWait(Duration.ofSeconds(1))
                .build());
  }

  @Test
  void layerSetsOnlyWhatItStates() throws Exception {
    Policies policies =
        config
            .load(
                """
                policies:
                  tightened: {extends: [default, strict]}
                  loosened: {extends: [strict, default], detection: {warn_score: 60}}
                  alone:
                  default: {mode: monitor, detection: {block_score: 90}}
                """)
            .policies();

    assertThat(policies.named("tightened").mode()).isEqualTo(Mode.MONITOR);
    assertThat(policies.named("tightened").detection().blockScore()).isEqualTo(40);
    assertThat(policies.named("loosened").detection().blockScore()).isEqualTo(90);
    assertThat(policies.named("loosened").detection().action(Category.SECRETS, Direction.RESPONSE))
        .isEqualTo(DetectionAction.BLOCK);
    assertThat(policies.named("alone").mode()).isEqualTo(Mode.ENFORCE);
  }

  @Test
  void deniesAndRateLimitsAddUpWhileAllowIsReplaced() throws Exception {
    Policy policy =
        config.policy(
            "child",
            """
            policies:
              base: {tools: {allow: ["a*"], deny: [b1]}, rate_limits: [{limit: 1}]}
              child: {extends: base, tools: {allow: ["b*"], deny: [b2]}, rate_limits: [{limit: 2}]}
            """);

    assertThat(Stream.of("a1", "b1", "b2", "b3").filter(policy::allowsTool)).containsExactly("b3");
    assertThat(policy.rateLimits())
        .extracting(limit -> limit.rate().limit())
        .containsExactly(1L, 2L);
  }

  @Test
  void sharedAncestorDoesNotUndoAnEarlierLayer() throws Exception {
    Policy policy =
        config.policy(
            "both",
            """
            policies:
              base: {extends: default, mode: monitor}
              left: {extends: base, mode: enforce}
              right: {extends: base}
              both: {extends: [left, right]}
            """);

    assertThat(policy.mode()).isEqualTo(Mode.ENFORCE);
  }

  @Test
  void emptyAllowListAllowsNothing() throws Exception {
    assertThat(config.policy("p", "policies: {p: {tools: {allow: []}}}").allowsTool("any"))
        .isFalse();
  }

  @Test
  void aliasesShareAList() throws Exception {
    Policy policy =
        config.policy(
            "b", "policies: {a: {tools: {deny: &risky [rm]}}, b: {tools: {deny: *risky}}}");

    assertThat(Stream.of("rm", "ls").filter(policy::allowsTool)).containsExactly("ls");
  }

  @Test
  void routesNamePoliciesPresetsOrTheDefault() throws Exception {
    Policies policies =
        config.load("routes: {a.b/c: p, d: strict, p: default}\npolicies: {p: {}}").policies();

    assertThat(Stream.of("a.b/c", "d", "p", "unlisted").map(policies::nameForRoute))
        .containsExactly("p", "strict", "default", "default");
  }
}
