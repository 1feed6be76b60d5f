package dev.sluice.pin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Preset;
import dev.sluice.state.RowStore;
import dev.sluice.state.StateException;
import dev.sluice.state.Tables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;

/** The pin checks on a store that can fail, with a clock that the test moves and no reviewer. */
final class Replica {
  static final Policy WARNING = Policy.named("warning").build();
  static final Policy STRICT = Preset.STRICT.applyTo(Policy.named("strict")).build();

  final Tables tables;
  final PinStore store;
  final List<Version> announced = new ArrayList<>();
  Origin origin = new Origin("", "route", "server", "", "");
  Instant now = Instant.parse("2030-01-01T00:00:00Z");
  boolean storeIsDown;
  int writes;
  private final Pinning pinning;

  Replica(RowStore rows) {
    tables =
        new Tables(
            new RowStore() {
              @Override
              public CompletableFuture<RowStore.Page> after(long version, int most) {
                return rows.after(version, most);
              }

              @Override
              public CompletableFuture<RowStore.Swap> swap(
                  String key, String expected, String value) {
                writes++;
                return storeIsDown
                    ? CompletableFuture.failedFuture(new StateException("down"))
                    : rows.swap(key, expected, value);
              }
            });
    store = new PinStore(tables, (pin, change) -> announced.add(change));
    pinning =
        new Pinning(
            store, (keys, policy) -> completedFuture(0), Runnable::run, () -> now, Duration.ZERO);
  }

  Replica refreshed() {
    tables.refresh().join();
    return this;
  }

  static String tool(String name, String description) {
    return "{\"name\":\"%s\",\"description\":\"%s\"}".formatted(name, description);
  }

  Verdict list(Policy policy, String... tools) {
    String json = "{\"id\":1,\"result\":{\"tools\":[" + String.join(",", tools) + "]}}";
    return pinning
        .inspectList(message(json, Direction.RESPONSE), new Exchange(policy, origin, ""))
        .join();
  }

  Verdict call(Policy policy, String tool) {
    String json = "{\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"" + tool + "\"}}";
    return pinning
        .inspectCall(message(json, Direction.REQUEST), new Exchange(policy, origin, ""))
        .join();
  }

  Pin pin(String tool) {
    return store.get(Pin.keyOf("server", tool));
  }

  void alter(String tool, UnaryOperator<Pin> step) {
    store.update(Pin.keyOf("server", tool), pin(tool), step).join();
  }

  private static Message message(String json, Direction direction) {
    try {
      return Payload.read(json.getBytes(UTF_8), direction, MessageLimits.DEFAULT).messages().get(0);
    } catch (UnreadableException e) {
      throw new AssertionError(e);
    }
  }
}
