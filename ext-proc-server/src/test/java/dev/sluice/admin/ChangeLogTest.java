package dev.sluice.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.RowStore;
import dev.sluice.state.StateException;
import dev.sluice.state.Tables;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class ChangeLogTest {
  private static final Route STOP = new Route("POST", "/stop", request -> request.body("active"));

  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private final RowStore store = new InMemoryRowStore();
  private final ChangeLog log = AdminPort.changeLog(new Tables(store), () -> now);

  @Test
  void newestChangesAreKeptOverARestartAndNoFloodOfRefusalsPushesThemOut() throws Exception {
    int room = ChangeLog.PAGES_OF_CHANGES * ChangePage.ROOM;
    var logger = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(ChangeLog.class);
    logger.setAdditive(false);
    try {
      IntStream.range(0, room + 10).forEach(i -> add("ops", 200, i));
      for (int i = 0; i < 300; i++) {
        now = now.plusSeconds(1);
        add("", 401, i);
        add("dashboard", 403, i);
      }
    } finally {
      logger.setAdditive(true);
    }
    Tables restarted = new Tables(store);
    ChangeLog after = AdminPort.changeLog(restarted, () -> now);
    restarted.refresh().join();

    assertThat(list(after, "false").findValuesAsText("n"))
        .isEqualTo(IntStream.range(0, room).mapToObj(i -> "" + (room + 9 - i)).toList());
    assertThat(list(after, "true")).hasSize(512);
  }

  @Test
  void strangerCannotWriteWithoutEnd() throws Exception {
    IntStream.range(0, 200).forEach(i -> add("", 401, i));
    add("dashboard", 403, 0);

    assertThat(list(log, "true")).hasSize(ChangeLog.REFUSALS_A_MINUTE + 1);
  }

  @Test
  void changeIsAnsweredWhenItsRecordFailsOrHangs() {
    for (CompletableFuture<RowStore.Swap> write :
        List.of(
            CompletableFuture.<RowStore.Swap>failedFuture(new StateException("away")),
            new CompletableFuture<RowStore.Swap>())) {
      RowStore broken =
          new RowStore() {
            @Override
            public CompletableFuture<Page> after(long version, int most) {
              return store.after(version, most);
            }

            @Override
            public CompletableFuture<Swap> swap(String key, String expected, String value) {
              return write;
            }
          };
      try (var port = new AdminPort(Duration.ZERO, broken, STOP)) {
        assertThat(port.send("admin", "POST /api/v1/stop", "{\"active\":true}").statusCode())
            .isEqualTo(200);
        if (write.isDone()) {
          assertThat(port.send("admin", "GET /api/v1/changes", "").body())
              .contains("\"fields\":{\"active\":\"true\"}");
        }
      }
    }
  }

  private void add(String operator, int status, int number) {
    var fields = Map.of("n", "" + number);
    log.add(new ChangeLog.Attempt(STOP, "/api/v1/stop", operator, "127.0.0.1", fields), status)
        .join();
  }

  private static JsonNode list(ChangeLog log, String refused) throws ApiException {
    var query = Map.of("limit", "2000", "refused", refused);
    var request = new ApiRequest(Map.of(), query, new byte[0], new Operator("a", Set.of(), ""));
    return log.route().handler().answer(request).join().path("changes");
  }
}
