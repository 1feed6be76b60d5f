package dev.sluice.server;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.admin.Route;
import dev.sluice.engine.Checks;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Ledger;
import dev.sluice.filter.Approver;
import dev.sluice.filter.Filter;
import dev.sluice.policy.Policies;
import dev.sluice.session.SessionMemory;
import dev.sluice.thread.Daemons;
import dev.sluice.webhook.Webhooks;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every {@link Feature}, in the order in which their gates and filters run. */
final class Features implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Features.class);
  private static final long TICK_MILLIS = 100;

  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("sluice-tick"));
  private final State state;
  private final KillSwitchFeature killSwitch;
  private final ReceiptFeature receipts;
  private final List<Feature> all;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  Features(Feature.Means means) {
    state = means.state();
    List<SessionMemory> memories = new ArrayList<>();
    Webhooks webhooks = new Webhooks(means.meters(), InstantSource.system());
    SessionFeature sessions = new SessionFeature(means, memories, webhooks::tierChanged);
    killSwitch = new KillSwitchFeature(means);
    LogFeature logs = new LogFeature(means);
    receipts = new ReceiptFeature(means, logs::written);
    PinFeature pins = new PinFeature(means, webhooks::pinChanged);
    all =
        List.of(
            new TraceFeature(means),
            new IdentityFeature(means),
            killSwitch,
            sessions,
            new AccessFeature(means),
            new EgressFeature(),
            new A2aFeature(means),
            pins,
            new FlowFeature(means, sessions::knows),
            new SequenceFeature(means),
            new CredentialFeature(means),
            new ApprovalFeature(means, webhooks::approvalWanted),
            new ShortenFeature(),
            new HookFeature(means),
            receipts,
            logs,
            new SuggestFeature(means, logs, pins),
            new StatsFeature(means),
            new PolicyFeature(means),
            new WebhookFeature(webhooks));
    memories.addAll(each(Feature::memories));
    ticker.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  Checks checks() {
    List<Filter> afterScan = new ArrayList<>(each(Feature::late));
    each(Feature::last).stream()
        .sorted(Comparator.comparing(filter -> !(filter instanceof Approver)))
        .forEach(afterScan::add);
    return new Checks(
        each(Feature::gates), Filter.standard(state.limits(), each(Feature::early), afterScan));
  }

  void toggleKillSwitch() {
    killSwitch.toggleBySignal();
  }

  JsonNode publicKeys() {
    return receipts.publicKeys();
  }

  Ledger ledger() {
    return receipts.ledger();
  }

  void decided(Decision decision) {
    for (Feature feature : all) {
      feature.decided(decision);
    }
  }

  private void tick() {
    state.tick();
    for (Feature feature : all) {
      try {
        feature.tick();
      } catch (RuntimeException e) {
        LOG.error("A periodic task failed, and will run again", e);
      }
    }
  }

  List<Route> routes() {
    return each(Feature::routes);
  }

  void prepare(Policies next) {
    all.forEach(feature -> feature.prepare(next));
  }

  private <T> List<T> each(Function<Feature, List<T>> part) {
    return all.stream().map(part).flatMap(List::stream).toList();
  }

  @Override
  public void close() {
    ticker.shutdownNow();
    all.forEach(Feature::close);
  }
}
