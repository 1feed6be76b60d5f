package dev.sluice.server;

import dev.sluice.access.HttpRule;
import dev.sluice.admin.Route;
import dev.sluice.approval.Approval;
import dev.sluice.approval.ApprovalApi;
import dev.sluice.approval.Approvals;
import dev.sluice.approval.WaitingRoom;
import dev.sluice.block.Cause;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.telemetry.TrafficText;
import dev.sluice.thread.Daemons;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Requests that wait for a person. Its thread starts when first needed. */
final class ApprovalFeature implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(ApprovalFeature.class);

  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(Daemons.named("sluice-approvals"));
  private final WaitingRoom room;
  private final ApprovalApi api;

  ApprovalFeature(Means means, BiConsumer<Approval, List<Cause>> listener) {
    Approvals approvals =
        new Approvals(
            means.state().records("approvals.v1", Approval.class),
            InstantSource.system(),
            (approval, causes) -> {
              announce(approval);
              listener.accept(approval, causes);
            });
    room = new WaitingRoom(approvals, worker);
    api = new ApprovalApi(approvals, means.state().spread());
  }

  /** Runs once for each new approval, on the replica that opened it. */
  private static void announce(Approval approval) {
    LOG.info(
        "A call by {} waits for approval; see sluice approvals show {}",
        TrafficText.printable(approval.request().agent()),
        approval.id());
  }

  @Override
  public List<Gate> gates() {
    return List.of(HttpRule.GATE);
  }

  @Override
  public List<Filter> last() {
    return List.of(room);
  }

  @Override
  public List<Route> routes() {
    return api.routes();
  }

  @Override
  public void decided(Decision decision) {
    room.decided(decision);
  }

  @Override
  public void tick() {
    room.tick();
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }
}
