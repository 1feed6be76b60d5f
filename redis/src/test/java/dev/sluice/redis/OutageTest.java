package dev.sluice.redis;

import static dev.sluice.redis.Setup.assertCounts;
import static dev.sluice.redis.Setup.connect;
import static dev.sluice.redis.Setup.connected;
import static dev.sluice.redis.Setup.eventually;
import static dev.sluice.redis.Setup.take;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.Rate;
import dev.sluice.state.Claims;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Redis;
import io.lettuce.core.KillArgs;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutageTest {
  private static final Admission UNAVAILABLE = new Admission.Unavailable();

  @AutoClose private final Redis redis = Redis.start();

  @Test
  void noticesADeathAndAReturnWithoutTrafficAndLogsEachOnce() {
    try (RedisState state = connected(redis.url());
        Log log = new Log("ROOT")) {
      redis.kill();
      eventually(() -> !state.isUp());
      assertThat(take(state, "agent")).isEqualTo(UNAVAILABLE);
      redis.restart();
      eventually(state::isUp);
      assertCounts(state, "agent");
      assertThat(state.failures()).isOne();
      assertThat(log.lines)
          .satisfiesExactly(
              line -> assertThat(line).contains(redis.address(), "is down", "on_failure: deny"),
              line -> assertThat(line).endsWith("is up"));
    }
  }

  @Test
  void countsLocallyUntilARedisThatWasDownAtTheStartAppears() {
    redis.kill();
    try (RedisState state = connect(redis.url(), setup -> setup.onFailure = OnFailure.LOCAL)) {
      assertThat(state.isUp()).isFalse();
      assertCounts(state, "agent");
      redis.restart();
      eventually(state::isUp);
      assertCounts(state, "agent");
      assertThat(state.failures()).isEqualTo(3);
    }
  }

  @Test
  void neitherTheStartOfAnOutageNorItsEndFreesAClaim() {
    try (RedisState state = connected(redis.url(), setup -> setup.onFailure = OnFailure.LOCAL)) {
      Claims claims = state.claims();
      Duration hour = Duration.ofHours(1);
      claims.assign("session", "ann", hour).join();
      claims.claim("before", "used", hour).join();

      redis.kill();
      eventually(() -> !state.isUp());
      assertThat(claims.claim("session", "bob", hour).join()).isEqualTo("ann");
      assertThat(claims.claim("before", "used", hour).join()).isEqualTo("used");
      assertThat(claims.claim("during", "used", hour).join()).isEmpty();

      redis.restart();
      eventually(state::isUp);
      assertThat(claims.claim("during", "used", hour).join()).isEqualTo("used");
      assertThat(claims.claim("session", "bob", hour).join()).isEqualTo("ann");
      assertThat(claims.claim("session", "bob", hour).join()).as("a second try").isEqualTo("ann");
    }
  }

  @ParameterizedTest
  @CsvSource({"LOCAL, 2, Refused", "ALLOW, 12, Admitted", "DENY, 0, Unavailable"})
  void onFailureAnswersFromTheFirstFailedCall(OnFailure onFailure, int admitted, String last) {
    try (RedisState state = connected(redis.url(), setup -> setup.onFailure = onFailure)) {
      redis.kill();
      List<Admission> answers = Stream.generate(() -> take(state, "agent")).limit(12).toList();
      assertThat(Collections.frequency(answers, Admission.ADMITTED)).isEqualTo(admitted);
      assertThat(answers.get(11).getClass().getSimpleName()).isEqualTo(last);
      assertThat(state.isUp()).isFalse();
      assertThat(state.failures()).isEqualTo(12);
    }
  }

  @Test
  void aFrozenRedisTimesOutAndIsThenNotWaitedFor() {
    List<Charge> call = List.of(new Charge("b", new Rate(1, Duration.ofDays(1), 1), 1));
    try (RedisState state =
        connected(redis.url(), setup -> setup.timeout = Duration.ofSeconds(1))) {
      redis.pause();
      var waiting =
          Stream.generate(() -> state.rateLimits().take("frozen", call)).limit(10).toList();
      assertThat(waiting).allSatisfy(answer -> assertThat(answer.join()).isEqualTo(UNAVAILABLE));
      assertThat(state.isUp()).isFalse();
      assertThat(state.rateLimits().take("skipped", call)).isCompletedWithValue(UNAVAILABLE);
      redis.resume();
      eventually(() -> take(state, "agent").equals(Admission.ADMITTED));
      assertThat(Operator.<List<String>>ask(redis, commands -> commands.keys("*skipped*")))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"maxmemory, OOM", "min-replicas-to-write, NOREPLICAS"})
  void aRedisThatRefusesWritesIsDown(String setting, String error) {
    try (RedisState state = connected(redis.url());
        Operator operator = new Operator(redis);
        Log log = new Log("dev.sluice")) {
      operator.commands.configSet(setting, "1");
      assertThat(take(state, "agent")).isEqualTo(UNAVAILABLE);
      eventually(() -> !log.lines.isEmpty());
      assertThat(state.isUp()).isFalse();
      assertThat(log.lines.get(0)).contains(error);
      operator.commands.configSet(setting, "0");
      eventually(state::isUp);
      assertCounts(state, "agent");
    }
  }

  @Test
  void aMasterThatBecomesAReplicaIsDown() {
    try (Redis other = Redis.start();
        RedisState state = connected(redis.url());
        Operator operator = new Operator(redis)) {
      operator.commands.replicaof(Loopback.HOST, other.port());
      assertThat(take(state, "agent")).isEqualTo(UNAVAILABLE);
      eventually(() -> !state.isUp());
      operator.commands.replicaofNoOne();
      eventually(state::isUp);
    }
  }

  @Test
  void aCallCutOffInFlightIsNotSentAgain() {
    try (RedisState state = connected(redis.url());
        Operator operator = new Operator(redis)) {
      Operator.send(redis, "CLIENT", "PAUSE", "60000", "WRITE");
      var inFlight =
          state
              .rateLimits()
              .take("agent", List.of(new Charge("b", new Rate(1, Duration.ofDays(1), 2), 1)));
      eventually(() -> operator.commands.info("clients").contains("blocked_clients:1"));
      operator.commands.clientKill(KillArgs.Builder.typeNormal().skipme());
      Operator.send(redis, "CLIENT", "UNPAUSE");
      assertThat(inFlight.join()).isEqualTo(UNAVAILABLE);
      eventually(() -> take(state, "other").equals(Admission.ADMITTED));
      assertCounts(state, "agent");
    }
  }
}
