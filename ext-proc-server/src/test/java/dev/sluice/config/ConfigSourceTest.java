package dev.sluice.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.redis.OnFailure;
import dev.sluice.redis.RedisSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigSourceTest {
  @TempDir Path folder;
  private ConfigFolder config;

  @BeforeEach
  void makeFolder() {
    config = new ConfigFolder(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "# nothing\n", "---\n", "{}", "server:\n  tls:\nredis: {url: }\npolicies:\n"})
  void fileThatStatesNothingGivesTheDefaults(String yaml) throws Exception {
    Config loaded = config.load(yaml);

    assertThat(loaded.server())
        .isEqualTo(
            new Config.Server(
                new Address("127.0.0.1", 9002),
                null,
                Duration.ofSeconds(2),
                Duration.ofSeconds(20)));
    assertThat(loaded.admin()).isEqualTo(new Config.Admin(new Address("127.0.0.1", 9003), null));
    assertThat(loaded.dataDir()).isEqualTo(folder.resolve("data"));
    assertThat(loaded.redis()).isNull();
    assertThat(loaded.policies().named("default").mode()).isEqualTo(Mode.ENFORCE);
  }

  @Test
  void everySettingReachesItsField() throws Exception {
    for (String name : List.of("a", "b", "c", "d", "e", "f")) {
      Files.createFile(folder.resolve(name));
    }
    Config loaded =
        config.load(
            """
            server:
              listen: "[::1]:1"
              tls: {cert_file: a, key_file: b, client_ca_file: c}
              drain_delay: 0s
              drain_timeout: 2h
            admin: {listen: ":2", token: open-sesame}
            data_dir: state/here
            redis:
              url: rediss://127.0.0.1:7000
              cluster: true
              username: user
              password: 007
              sentinel_password: " spaced "
              tls: {ca_file: d, cert_file: e, key_file: f}
              timeout: 1s
              key_prefix: team:a
              on_failure: deny
            """);

    Config.Tls tls = new Config.Tls(folder.resolve("a"), folder.resolve("b"), folder.resolve("c"));
    assertThat(loaded.server())
        .isEqualTo(
            new Config.Server(new Address("::1", 1), tls, Duration.ZERO, Duration.ofHours(2)));
    assertThat(loaded.admin())
        .isEqualTo(new Config.Admin(new Address("127.0.0.1", 2), "open-sesame"));
    assertThat(loaded.dataDir()).isEqualTo(folder.resolve("state/here"));
    assertThat(loaded.redis())
        .isEqualTo(
            new RedisSettings(
                "rediss://127.0.0.1:7000",
                true,
                "user",
                "007",
                " spaced ",
                folder.resolve("d"),
                folder.resolve("e"),
                folder.resolve("f"),
                Duration.ofSeconds(1),
                "team:a",
                OnFailure.DENY));
    assertThat(loaded.toString()).doesNotContain("open-sesame", "spaced");
  }

  @Test
  void fileIsFoundByFlagThenVariableThenUsualName() throws Exception {
    Map<String, String> named = Map.of("SLUICE_CONFIG", "named.yaml");
    ConfigSource none = ConfigSource.find(null, Map.of(), Map.of("SLUICE_CONFIG", ""), folder);
    assertThat(none.file()).isNull();
    assertThat(none.load().dataDir()).isEqualTo(folder.resolve("data"));

    Files.createFile(config.file);
    assertThat(ConfigSource.find(null, Map.of(), Map.of(), folder).file()).isEqualTo(config.file);
    assertThat(ConfigSource.find(null, Map.of(), named, folder).file()).hasFileName("named.yaml");
    assertThat(ConfigSource.find(Path.of("flag.yaml"), Map.of(), named, folder).file())
        .hasFileName("flag.yaml");
  }

  @Test
  void namedFileThatCannotBeReadIsAnError() throws Exception {
    assertThatThrownBy(config.source()::load).hasMessage(config.file + ": there is no such file");
    assertThatThrownBy(ConfigSource.find(folder, Map.of(), Map.of())::load)
        .hasMessageContaining("this is a folder");

    Files.createSymbolicLink(config.file, folder.resolve("gone"));
    assertThatThrownBy(ConfigSource.find(null, Map.of(), Map.of(), folder)::load)
        .hasMessageContaining("no such file");
  }

  @Test
  void flagsWinOverEnvironmentWhichWinsOverTheFile() throws Exception {
    config.flags.put("server.listen", ":1");
    config.environment.putAll(
        Map.of(
            "SLUICE_LISTEN", ":2",
            "SLUICE_ADMIN_LISTEN", ":3",
            "SLUICE_ADMIN_TOKEN", "${TAKEN_AS_IT_IS}",
            "SLUICE_DATA_DIR", "relative",
            "SLUICE_REDIS_URL", ""));

    Config loaded =
        config.load(
            """
            server: {listen: ":4"}
            admin: {listen: "${NEVER_EXPANDED}", token: other}
            redis: {url: "redis://127.0.0.1:5"}
            """);

    assertThat(loaded.server().listen().port()).isEqualTo(1);
    assertThat(loaded.admin())
        .isEqualTo(new Config.Admin(Address.parse(":3"), "${TAKEN_AS_IT_IS}"));
    assertThat(loaded.dataDir()).isEqualTo(Path.of("relative").toAbsolutePath());
    assertThat(loaded.redis().url()).isEqualTo("redis://127.0.0.1:5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"redis://:a@127.0.0.1:1", "redis://user:a@127.0.0.1:1/2"})
  void passwordInTheUrlServesAUserNameFromTheFile(String url) throws Exception {
    config.flags.put("redis.url", url);

    assertThat(config.load("redis: {username: other}").redis().url()).isEqualTo(url);
  }

  @Test
  void wrongOverrideIsBlamedOnItsSource() {
    config.flags.put("server.listen", "nowhere");
    config.environment.put("SLUICE_ADMIN_LISTEN", "nowhere");

    assertThat(config.problems("").lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("command line: server.listen: expected HOST:PORT"),
            line ->
                assertThat(line)
                    .startsWith("SLUICE_ADMIN_LISTEN: admin.listen: expected HOST:PORT"));
  }

  @Test
  void relativePathsStartAtTheLinkAndNotAtItsTarget() throws Exception {
    Path target = Files.createDirectory(folder.resolve("elsewhere")).resolve("real.yaml");
    Files.createSymbolicLink(config.file, Files.createFile(target));

    assertThat(config.load("data_dir: state").dataDir()).isEqualTo(folder.resolve("state"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ${SET}                 | one
          a${SET}b${SET}         | aonebone
          ${SET:-other}          | one
          ${UNSET:-redis://a:1}  | redis://a:1
          ${EMPTY:-other}        | other
          a${EMPTY}              | a
          ${UNSET:-}             |
          $${SET}                | ${SET}
          pa$$word$              | pa$$word$
          ${TRICKY}              | a\\b $1 ${SET}: [x]
          """)
  void variablesAreExpandedOnce(String written, String expected) throws Exception {
    config.environment.putAll(Map.of("SET", "one", "EMPTY", "", "TRICKY", "a\\b $1 ${SET}: [x]"));

    assertThat(config.load("admin:\n  token: " + written).admin().token()).isEqualTo(expected);
  }

  @Test
  void variablesGiveNumbersButNeverStructure() throws Exception {
    config.environment.putAll(Map.of("DEPTH", "7\n", "NAME", "x\n    mode: monitor"));

    Policy policy =
        config.policy(
            "p",
            """
            policies:
              p:
                limits: {max_depth: "${DEPTH}"}
                identity:
                  bound: ${NAME}
            """);

    assertThat(policy.limits().maxDepth()).isEqualTo(7);
    assertThat(policy.boundIdentity()).isEqualTo("x\n    mode: monitor");
    assertThat(policy.mode()).isEqualTo(Mode.ENFORCE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void fileLoadsTheSameWithAnyMarkAndLineEnd(String encoding) throws Exception {
    for (String mark : List.of("", Character.toString(0xFEFF))) {
      for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
        String yaml = mark + "# note" + end + "admin:" + end + "  token: clé🔑" + end;

        assertThat(config.load(yaml.getBytes(encoding)).admin().token()).isEqualTo("clé🔑");
        assertThat(config.problems((yaml + "wrong: 1").getBytes(encoding)))
            .startsWith("F:4: wrong:");
      }
    }
  }

  @Test
  void legacyEncodingIsRefusedWithItsLine() {
    assertThat(config.problems("admin:\r\n  token: clé\r\n".getBytes(ISO_8859_1)))
        .isEqualTo("F:2: not valid UTF-8; save the file as UTF-8");
  }
}
