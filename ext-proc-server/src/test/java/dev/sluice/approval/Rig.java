package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.access.AccessFilter;
import dev.sluice.access.HttpRule;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.Operator;
import dev.sluice.admin.Role;
import dev.sluice.config.ConfigSource;
import dev.sluice.engine.Checks;
import dev.sluice.engine.Delivery;
import dev.sluice.engine.Engine;
import dev.sluice.engine.Inspection;
import dev.sluice.engine.Step;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.policy.Policies;
import dev.sluice.records.Records;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.RowStore;
import dev.sluice.state.StateException;
import dev.sluice.state.Tables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Two engines on one store in memory, with a clock and no threads. */
final class Rig implements RowStore {
  static final Operator APPROVER = new Operator("on-call", Set.of(Role.APPROVER), "");

  final List<Approval> announced = new ArrayList<>();
  final Replica first;
  final Replica second;
  boolean storeIsDown;
  String address = "127.0.0.1";
  Duration patience = Duration.ofDays(1);
  private final RowStore rows = new InMemoryRowStore();
  private final Policies policies;
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");

  Rig(Path folder, String yaml) throws Exception {
    Path file = Files.writeString(folder.resolve("sluice.yaml"), yaml);
    policies = ConfigSource.find(file, Map.of(), Map.of()).load().policies();
    first = new Replica();
    second = new Replica();
  }

  /** A request under way. */
  record Sent(Inspection inspection, CompletableFuture<Step> step) {
    boolean isHeld() {
      return !step.isDone();
    }

    /** What the caller is told, or "passed". */
    String answer() {
      assertThat(step).isCompleted();
      return step.join() instanceof Step.Reply reply ? new String(reply.body(), UTF_8) : "passed";
    }
  }

  final class Replica {
    private final InstantSource clock = () -> now;
    private final Tables tables = new Tables(Rig.this);
    final Approvals approvals =
        new Approvals(
            new Records<>(tables, "approvals.v1", Approval.class, clock, Duration.ZERO),
            clock,
            (approval, causes) -> announced.add(approval));
    final ApprovalApi api = new ApprovalApi(approvals, Duration.ZERO);
    private final WaitingRoom room = new WaitingRoom(approvals, Runnable::run, 10);
    private final Engine engine =
        new Engine(
            () -> policies,
            new Checks(
                List.of(HttpRule.GATE),
                Filter.standard(
                    new InMemoryRateLimitStore(), List.of(new AccessFilter()), List.of(room))),
            room::decided);

    /** Single quotes stand for double. Among the headers, agent, policy and server are Envoy's. */
    Sent send(String body, String... namesAndValues) {
      Map<String, String> stated =
          new HashMap<>(
              Map.of(
                  ":method",
                  "POST",
                  ":authority",
                  "mcp.test",
                  ":path",
                  "/mcp",
                  "agent",
                  "bot",
                  "policy",
                  "",
                  "server",
                  "tools"));
      for (int i = 0; i < namesAndValues.length; i += 2) {
        stated.put(namesAndValues[i], namesAndValues[i + 1]);
      }
      Origin origin =
          new Origin(
              stated.remove("policy"),
              "",
              stated.remove("server"),
              address,
              stated.remove("agent"));
      Headers headers = new Headers();
      stated.forEach(headers::add);
      Inspection inspection = engine.open(origin, headers, Delivery.WHOLE, Delivery.WHOLE);
      inspection
          .exchange()
          .visit()
          .line()
          .limitWaits(wanted -> wanted.compareTo(patience) < 0 ? wanted : patience);
      CompletableFuture<Step> step = inspection.requestHeaders(body.isEmpty());
      byte[] bytes = body.replace('\'', '"').getBytes(UTF_8);
      return new Sent(
          inspection, body.isEmpty() ? step : inspection.body(Direction.REQUEST, bytes, true));
    }
  }

  static String call(String tool, String arguments) {
    return "{'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'%s','arguments':%s}}"
        .formatted(tool, arguments);
  }

  Approval latest() {
    return announced.get(announced.size() - 1);
  }

  void approveLatest() throws ApiException {
    sync();
    second.api.approve(latest().id(), APPROVER, true);
    sync();
  }

  void sync() {
    List.of(first, second).forEach(replica -> replica.tables.refresh().join());
  }

  void pass(long seconds) {
    now = now.plusSeconds(seconds);
    first.room.tick();
    second.room.tick();
  }

  String stored() {
    return rows.after(0, Integer.MAX_VALUE).join().rows().toString();
  }

  @Override
  public CompletableFuture<Page> after(long version, int most) {
    return rows.after(version, most);
  }

  @Override
  public CompletableFuture<Swap> swap(String key, String expected, String value) {
    return storeIsDown
        ? CompletableFuture.failedFuture(new StateException("down"))
        : rows.swap(key, expected, value);
  }
}
