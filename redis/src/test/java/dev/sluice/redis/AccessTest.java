package dev.sluice.redis;

import static dev.sluice.redis.Setup.assertCounts;
import static dev.sluice.redis.Setup.connect;
import static dev.sluice.redis.Setup.connected;
import static dev.sluice.redis.Setup.eventually;
import static dev.sluice.redis.Setup.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.limit.Admission;
import dev.sluice.state.Tables;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Redis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
  private static final String SECRET = "p@" + "s/s+" + UUID.randomUUID();

  @TempDir Path folder;

  @Test
  void aPasswordComesFromTheUrlUnlessTheSettingsGiveOne() {
    try (Redis redis = Redis.start("requirepass " + SECRET);
        RedisState inUrl =
            connected("redis://:" + SECRET.replace("@", "%40") + "@" + redis.address());
        RedisState apart =
            connected("redis://:stale@" + redis.address(), setup -> setup.password = SECRET)) {
      assertCounts(inUrl, "one");
      assertCounts(apart, "two");
    }
  }

  @Test
  void anAclUserNeedsOnlyFiveCommandsOnThePrefix() {
    String user = "user sluice on >" + SECRET + " ~test:* +evalsha +eval +time +mget +set";
    try (Redis redis = Redis.start("user default off", user);
        RedisState state =
            connected("redis://sluice@" + redis.address(), setup -> setup.password = SECRET)) {
      assertCounts(state, "agent");
      Setup.assertClaims(state);
      Tables tables = new Tables(state.rows());
      tables.refresh().join();
      assertThat(tables.areKnown()).isTrue();
      assertThat(state.failures()).isZero();
    }
  }

  @Test
  void theAclInTheManualIsEnoughForTables() throws IOException {
    String rules =
        Pattern.compile("(?<=[ `\\n])\\+[a-z]+")
            .matcher(Files.readString(Checkout.root().resolve("docs/state.md")))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining(" "));
    try (Redis redis =
            Redis.start("user default off", "user sluice on >" + SECRET + " ~test:* " + rules);
        RedisState state =
            connected("redis://sluice@" + redis.address(), setup -> setup.password = SECRET)) {
      Setup.assertKeepsTablesAndClaims(state);
    }
  }

  @Test
  void aWrongPasswordIsAnOutageThatIsExplainedWithoutThePassword() {
    try (Redis redis = Redis.start("requirepass other")) {
      assertThat(reasonForOutage("redis://:" + SECRET + "@" + redis.address(), setup -> {}))
          .contains("WRONGPASS")
          .doesNotContain(SECRET);
    }
  }

  @Test
  void aServerThatEchoesThePasswordDoesNotGetItLogged() {
    try (Redis redis = Redis.start("rename-command HELLO \"\"", "rename-command AUTH \"\"")) {
      assertThat(reasonForOutage(redis.url(), setup -> setup.password = SECRET.repeat(5)))
          .contains("unknown command")
          .doesNotContain(SECRET);
    }
  }

  @Test
  void mutualTlsNeedsTheAuthorityAndAClientCertificate() {
    Certificates authority = Certificates.in(folder);
    Certificates.Issued client = authority.issue("sluice");
    try (Redis redis = Redis.startTls(authority.issue("redis", Loopback.HOST))) {
      String url = "rediss://" + redis.address();
      try (RedisState state = connected(url, setup -> setup.useTls(client))) {
        assertCounts(state, "agent");
      }
      assertThat(reasonForOutage(url, setup -> setup.caFile = client.caFile())).contains("is down");
      Path stranger = Certificates.in(folder.resolve("other")).caFile();
      assertThat(
              reasonForOutage(
                  url,
                  setup -> {
                    setup.useTls(client);
                    setup.caFile = stranger;
                  }))
          .containsIgnoringCase("cert");
    }
  }

  @Test
  void aCertificateForAnotherHostIsRefused() {
    Certificates authority = Certificates.in(folder);
    try (Redis redis =
        Redis.startTls(authority.issue("redis", "other.example"), "tls-auth-clients no")) {
      assertThat(
              reasonForOutage(
                  "rediss://" + redis.address(), setup -> setup.caFile = authority.caFile()))
          .contains("subject alternative names");
    }
  }

  @Test
  void settingsThatCouldNeverWorkAreRefusedAtOnce() throws IOException {
    Certificates.Issued client = Certificates.in(folder).issue("sluice");
    Path junk = Files.writeString(folder.resolve("junk.pem"), "junk");
    assertRefused("redis", setup -> setup.useTls(client), "rediss://");
    assertRefused("rediss", setup -> setup.certFile = client.certFile(), "together");
    assertRefused("rediss", setup -> setup.caFile = folder.resolve("absent.pem"), "absent.pem");
    assertRefused("rediss", setup -> setup.caFile = junk, "junk.pem as PEM");
    assertRefused(
        "rediss",
        setup -> {
          setup.useTls(client);
          setup.keyFile = junk;
        },
        "PKCS#8");
    assertRefused("redis", setup -> setup.username = "sluice", "needs a password");
    assertRefused("redis", setup -> setup.keyPrefix = "{sluice}", "key prefix");
    assertRefused("redis", setup -> setup.timeout = Duration.ZERO, "above zero");
  }

  private static void assertRefused(String scheme, Consumer<Setup> changes, String message) {
    String url = scheme + "://" + Loopback.HOST + ":" + Loopback.freePort();
    assertThatThrownBy(() -> connect(url, changes).close())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  private static String reasonForOutage(String url, Consumer<Setup> changes) {
    try (Log log = new Log("dev.sluice");
        RedisState state = connect(url, changes)) {
      eventually(() -> !log.lines.isEmpty());
      assertThat(take(state, "agent")).isEqualTo(new Admission.Unavailable());
      assertThat(log.lines).hasSize(1);
      return log.lines.get(0);
    }
  }
}
