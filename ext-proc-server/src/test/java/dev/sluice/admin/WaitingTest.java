package dev.sluice.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.state.InMemoryRowStore;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WaitingTest {
  private static final JsonNode EMPTY = JsonNodeFactory.instance.objectNode();
  private static final Route STOP = new Route("POST", "/stop", request -> EMPTY);

  private final CompletableFuture<JsonNode> settled = new CompletableFuture<>();
  private final AtomicInteger arrived = new AtomicInteger();

  private CompletableFuture<JsonNode> hold() {
    arrived.incrementAndGet();
    return settled;
  }

  @Test
  void hooksWaitWithoutThreadsUpToTheCapAndHoldUpNothingElse() {
    try (var port = new AdminPort(STOP, new Route("POST", "/hook", Role.HOOK, request -> hold()))) {
      var waiting = begin(port, Lane.MOST_OPEN, "POST /hook", "");

      var oneMore = port.send("hook", "POST /hook", "");

      assertThat(oneMore.body()).isEqualTo("too many requests are waiting\n");
      assertThat(oneMore.headers().firstValue("Retry-After")).contains("1");
      assertOperable(port);
      settled.complete(EMPTY);
      assertThat(waiting).allMatch(answer -> answer.join().statusCode() == 200);
      assertThat(port.send("hook", "POST /hook", "").statusCode()).isEqualTo(200);
    }
  }

  @Test
  void largeBodiesAreBoundedInTotalAndLeaveRoomForSmallOnes() {
    String large = " ".repeat(Lane.LARGE_BODY);
    try (var port = new AdminPort(new Route("POST", "/hook", Role.HOOK, request -> hold()))) {
      var waiting = begin(port, Lane.LARGE_BODIES / Lane.LARGE_BODY, "POST /hook", large);
      var small = begin(port, 1, "POST /hook", "{}");

      assertThat(port.send("hook", "POST /hook", large).statusCode()).isEqualTo(503);

      settled.complete(EMPTY);
      assertThat(waiting).allMatch(answer -> answer.join().statusCode() == 200);
      assertThat(small.get(0).join().statusCode()).isEqualTo(200);
      assertThat(port.send("hook", "POST /hook", large).statusCode()).isEqualTo(200);
    }
  }

  @Test
  void readersThatBlockEveryThreadOfTheirsHoldUpNothingElse() {
    try (var port = new AdminPort(STOP, new Route("GET", "/slow", request -> hold().join()))) {
      begin(port, Lane.THREADS, "GET /api/v1/slow", "");

      assertOperable(port);
    } finally {
      settled.complete(EMPTY);
    }
  }

  @Test
  void adminsThatBlockEveryThreadOfTheirsHoldUpNoUrgentRoute() {
    Route slow = new Route("POST", "/slow", request -> hold().join());
    try (var port = new AdminPort(STOP.urgent(), slow)) {
      begin(port, Lane.THREADS, "POST /api/v1/slow", "");

      assertOperable(port);
    } finally {
      settled.complete(EMPTY);
    }
  }

  @Test
  void onlyAChangeWaitsForTheSpreadAndWithoutAThread() {
    Route change =
        new Route("POST", "/change", request -> IntNode.valueOf(arrived.incrementAndGet()));
    Route hook = new Route("POST", "/hook", request -> EMPTY).forRole(Role.HOOK);
    try (var port = new AdminPort(Duration.ofHours(1), new InMemoryRowStore(), change, hook)) {
      var changes = begin(port, 4 * Lane.THREADS, "POST /api/v1/change", "");

      assertThat(port.send("hook", "POST /hook", "").statusCode()).isEqualTo(200);
      assertThat(port.send("admin", "POST /api/v1/change?x=1", "").statusCode()).isEqualTo(400);
      assertThat(port.send("admin", "GET /api/v1/changes", "").body())
          .contains("/api/v1/change")
          .doesNotContain("hook");
      assertThat(changes).noneMatch(CompletableFuture::isDone);
    }
  }

  private static void assertOperable(AdminPort port) {
    assertThat(port.send(null, "GET /healthz", "").statusCode()).isEqualTo(200);
    assertThat(port.send(null, "GET /metrics", "").statusCode()).isEqualTo(200);
    assertThat(port.send("admin", "POST /api/v1/stop", "").statusCode()).isEqualTo(200);
  }

  /** Returns once the route has them all. */
  private List<CompletableFuture<HttpResponse<String>>> begin(
      AdminPort port, int count, String line, String body) {
    int wanted = arrived.get() + count;
    var answers = Stream.generate(() -> port.begin("admin", line, body)).limit(count).toList();
    await()
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofMinutes(1))
        .until(() -> arrived.get() == wanted);
    return answers;
  }
}
