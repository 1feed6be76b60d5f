package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigMistakesTest {
  private static final String SECRET = "zqzq";

  private ConfigFolder config;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    config = new ConfigFolder(folder);
    config.environment.putAll(Map.of("HIDDEN", SECRET, "EMPTY", ""));
  }

  @Test
  void allMistakesComeAtOnceInTheOrderOfTheirLines() {
    String problems =
        config.problems(
            """
            routes: {a: paymnts}
            policies:
              payments:
                mode: moniter
                tools:
                  denny: [a]
                mode: enforce
                rate_limits:
                  - {limit: 1}
                  - {limit: 0}
            """);

    assertThat(problems.lines())
        .containsExactly(
            "F:1: routes.a: expected a declared policy, a preset or default, found \"paymnts\"; did you mean \"payments\"?",
            "F:4: policies.payments.mode: expected one of enforce, monitor, found \"moniter\"; did you mean \"monitor\"?",
            "F:6: policies.payments.tools.denny: unknown key; expected one of allow, deny, ask; did you mean \"deny\"?",
            "F:7: policies.payments.mode: duplicate key; it is also on line 4",
            "F:10: policies.payments.rate_limits[1].limit: expected a whole number from 1 to 1000000000, found \"0\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          version: 2                                     | for a newer Sluice
          [a]                                            | expected a mapping
          server: 9002                                   | server: expected a mapping
          server.listen: ":1"                            | each part of a dotted path
          mode: monitor                                  | there is policies.NAME.mode
          server: {listen: 9002}                         | server.listen: expected HOST:PORT
          server: {listen: ":9003"}                      | to differ
          server: {drain_delay: 2}                       | one of ms, s, m, h or d
          server: {tls: {cert_file: sluice.yaml}}        | expected server.tls.key_file to be set too
          server: {tls: {client_ca_file: sluice.yaml}}   | expected server.tls.cert_file to be set too
          server: {tls: {cert_file: sluice.yaml, key_file: gone}} | there is no such file
          server: {tls: {cert_file: sluice.yaml, key_file: .}}    | this is a folder
          server: {tls: {client_ca_file: "${EMPTY}", cert_file: sluice.yaml, key_file: sluice.yaml}} | EMPTY is empty
          redis: {url: "http://127.0.0.1"}               | redis.url:
          redis: {url: "redis://127.0.0.1", tls: {ca_file: sluice.yaml}} | does not use TLS
          redis: {url: "redis-sentinel://127.0.0.1:1#m", cluster: true} | redis.url:
          redis: {url: "redis://word@127.0.0.1:1"}       | a password with the user name
          redis: {url: "redis://127.0.0.1:1", username: a} | a password with the user name
          redis: {cluster: yes}                          | expected true or false
          redis: {key_prefix: "{a}"}                     | redis.key_prefix: expected up to 64
          data_dir: ${UNSET}                             | data_dir: the environment variable UNSET is not set
          data_dir: ${UNSET                              | expected ${NAME} or
          data_dir: ${A:-${B}}                           | not nested
          data_dir: "a\\0"                               | no path can
          admin: {token: ${HIDDEN}}                      | put a variable in quotes
          routes: {"${HIDDEN}": strict}                  | in values only
          routes: {a: }                                  | the value is empty
          policies: {strict: {}}                         | a preset's name
          policies: {a/b: {}}                            | expected a name of up to 64
          policies: {a: {extends: b}, b: {extends: b}}   | cannot extend itself: b -> b
          """)
  void wrongSettingGetsOneClearMessage(String yaml, String message) {
    assertThat(config.problems(yaml)).hasLineCount(1).startsWith("F:1: ").contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          extends: strikt                           | did you mean "strict"?
          <<: {mode: monitor}                       | share settings with extends
          deny: [a]                                 | there is tools.deny
          tools: {allow: }                          | the value is empty
          tools: {deny: a}                          | expected a list
          tools: {deny: [""]}                       | this item is empty
          tools: {deny: ["a, b"]}                   | looks like several
          tools: {deny: [*_all]}                    | starts with * in quotes
          tools: {deny: [“rm”]}                     | straight quotes
          tools: {deny: [${HIDDEN}]}                | put a variable in quotes
          rate_limits: [{window: 1m}]               | rate_limits[0].limit: expected a whole number
          rate_limits: [{limit: 1, window: 0s}]     | expected a duration from 1ms
          rate_limits: [{limit: 1, per: [agents]}]  | did you mean "agent"?
          rate_limits: [{limit: 1, window: 9d, burst: 1000000000}] | refills within
          detection: {injection: redact}            | expected one of ignore, warn, block
          detection: {tool_poisoning: {request: block}} | expected one of response
          detection: {block_score: 30}              | at most block_score
          limits: {max_message_size: 257MiB}        | expected a size from 1B to 256MiB
          limits: {max_depth: 1001}                 | from 1 to 1000
          limits: {max_batch: 99999999999999999999} | expected a whole number
          oauth_paths: [token]                      | starts with /
          """)
  void wrongPolicyKeyGetsOneClearMessage(String line, String message) {
    assertThat(config.problems("policies:\n  p:\n    " + line))
        .hasLineCount(1)
        .startsWith("F:3: ")
        .contains(message);
  }

  @Test
  void leftoversOfPastingAreNamed() {
    String noBreak = Character.toString(0xA0);

    assertThat(config.problems("```yaml\nversion: 1\n```")).startsWith("F:1: this is a Markdown");
    assertThat(config.problems("admin:\n  token:" + noBreak + "a"))
        .startsWith("F:2: replace the no-break");
    assertThat(config.problems("admin:\n" + noBreak + " token: a"))
        .startsWith("F:2: replace the no-break");
  }

  @Test
  void listItemIndentedTooFarIsNotJoinedToTheOneBefore() {
    assertThat(config.problems("policies:\n p:\n  tools:\n   deny:\n   - a\n    - b"))
        .startsWith("F:5: policies.p.tools.deny[0]: expected a glob, found \"a - b\"");
  }

  @Test
  void cycleIsShownWhole() {
    assertThat(config.problems("policies:\n  a: {extends: b}\n  b: {extends: a}"))
        .contains("F:3: policies.b.extends: a policy cannot extend itself: b -> a -> b");
  }

  @Test
  void syntaxErrorsNameTheirLineAndCause() {
    assertThat(config.problems("version: 1\n---\nversion: 1"))
        .startsWith("F:2: expected one YAML document");
    assertThat(config.problems("server:\n\tlisten: a")).startsWith("F:2: ").contains("not tabs");
    assertThat(config.problems("\ndata_dir: \"C:\\Users\""))
        .startsWith("F:2: ")
        .contains("single quotes");
    assertThat(config.problems("\n\ndata_dir: a" + (char) 7))
        .startsWith("F:3: the character U+0007");
    assertThat(config.problems("data_dir: \"a\n\n")).contains("closing quote", "starts on line 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "redis: {url: 'redis://u:%s@ bad host'}",
        "redis: redis://u:%s@127.0.0.1",
        "redis: {password:%s}",
        "redis: {password %s}",
        "redis: {password: a,%s}",
        "redis: {password: [%s]}",
        "redis: {pasword: %s}",
        "redis:\n  password: *%s",
        "redis:\n  password: !%s",
        "redis:\n  password: !%s!a b",
        "redis:\n  password: &%s",
        "redis:\n  password: @%s",
        "redis:\n  password: \"%s",
        "redis:\n  password: \"\\U%s\"",
        "redis:\n  password: a${%s",
        "redis:\n  password: a${%s}",
        "server: {listen: 'redis://u:%s@127.0.0.1'}",
      })
  void secretIsNeverRepeated(String template) {
    assertThat(config.problems(template.replace("%s", SECRET + "-1")))
        .startsWith("F:")
        .doesNotContain(SECRET);
  }

  @Test
  void contentOfAVariableIsNeverRepeated() {
    String problems =
        config.problems(
            """
            version: ${HIDDEN}
            server: {listen: "${HIDDEN}", tls: {cert_file: "${HIDDEN}", key_file: "${HIDDEN}"}}
            redis: {url: "${HIDDEN}", on_failure: "${HIDDEN}", timeout: "${HIDDEN}"}
            routes: {a: "${HIDDEN}"}
            policies: {p: {extends: "${HIDDEN}"}}
            """);

    assertThat(problems).hasLineCount(9).contains("found \"${HIDDEN}\"").doesNotContain(SECRET);
  }

  @Test
  void keyCannotAddALineToTheReport() {
    assertThat(config.problems("\"a\\nb\\e\": 1"))
        .hasLineCount(1)
        .startsWith("F:1: a?b?: unknown key");
  }

  @Test
  void fileThatWouldExhaustMemoryOrStackIsRefused() {
    StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      aliases.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }

    assertThat(config.problems(aliases.toString())).contains("aliases expand to more than");
    assertThat(config.problems("policies: &loop {a: *loop}"))
        .contains("aliases expand to more than");
    assertThat(config.problems("[".repeat(10_000))).contains("nested more than 32");
    assertThat(config.problems("#".repeat(3 << 20))).contains("larger than 2 MiB");
  }
}
