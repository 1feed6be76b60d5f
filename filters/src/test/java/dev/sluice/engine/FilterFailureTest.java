package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FilterFailureTest {
  private static final Policy POLICY = Policy.named("default").build();
  private static final Headers STREAM =
      new Headers().add(":status", "200").add("content-type", "text/event-stream");

  static Stream<Filter> failures() {
    return Stream.of(
        (message, exchange) -> {
          throw new IllegalStateException("broken");
        },
        (message, exchange) -> {
          throw new StackOverflowError();
        },
        (message, exchange) -> CompletableFuture.failedFuture(new IOException()),
        (message, exchange) ->
            CompletableFuture.supplyAsync(
                () -> {
                  throw new IllegalStateException("later");
                },
                CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS)));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void failureBlocksThatMessageOnly(Filter failure) {
    Filter failsOnSecond =
        (message, exchange) ->
            "second".equals(message.method())
                ? failure.inspect(message, exchange)
                : completedFuture(Verdict.ALLOW);
    Replay replay = new Replay(POLICY, Delivery.DUPLEX, new Headers(), List.of(failsOnSecond));
    replay.request(List.of(new byte[0]));

    String out =
        replay.response(
            STREAM, List.of((event("first") + event("second") + event("third")).getBytes(UTF_8)));

    assertThat(replay.verdicts).containsExactly("allow", "block pattern_unavailable", "allow");
    assertThat(out).startsWith(event("first")).endsWith(event("third")).doesNotContain("second");
  }

  @Test
  void eventsKeepTheirOrderWhenFiltersAnswerLater() {
    Filter slow = (message, exchange) -> CompletableFuture.supplyAsync(() -> Verdict.ALLOW);
    Replay replay = new Replay(POLICY, Delivery.DUPLEX, new Headers(), List.of(slow));
    replay.request(List.of(new byte[0]));
    String stream =
        IntStream.range(0, 5_000).mapToObj(n -> event("m" + n)).collect(Collectors.joining());

    assertThat(replay.response(STREAM, List.of(stream.getBytes(UTF_8)))).isEqualTo(stream);
  }

  private static String event(String method) {
    return "data: {\"method\":\"" + method + "\"}\n\n";
  }
}
