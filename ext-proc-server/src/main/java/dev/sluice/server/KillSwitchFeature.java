package dev.sluice.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.admin.Route;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.identity.Directory;
import dev.sluice.killswitch.KillGate;
import dev.sluice.killswitch.KillRoutes;
import dev.sluice.killswitch.KillSettings;
import dev.sluice.killswitch.KillSwitch;
import dev.sluice.killswitch.Thrown;
import dev.sluice.killswitch.UnreadSwitch;
import dev.sluice.policy.Policies;
import dev.sluice.records.Records;
import dev.sluice.thread.Daemons;
import io.micrometer.core.instrument.Gauge;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * The kill switch. Its sentinel file has a thread, so that a hung disk holds up no other source.
 */
final class KillSwitchFeature implements Feature {
  private static final long SENTINEL_MILLIS = 200;

  private final ScheduledExecutorService sentinel =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("sluice-sentinel"));
  private final State state;
  private final Records<Thrown> thrown;
  private final KillSwitch killSwitch;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  KillSwitchFeature(Means means) {
    state = means.state();
    thrown = state.records(Thrown.TABLE, Thrown.class);
    killSwitch = new KillSwitch(thrown, means.open(), KillSwitchFeature::namesOfCaller);
    sentinel.scheduleWithFixedDelay(
        killSwitch::checkSentinel, SENTINEL_MILLIS, SENTINEL_MILLIS, TimeUnit.MILLISECONDS);
    Gauge.builder("sluice.kill.switch.stops", killSwitch, KillSwitch::count)
        .description("How many of everything, agents and servers the kill switch stops")
        .register(means.meters());
  }

  /** A workload that is stopped does not get back in by showing a token. */
  private static List<String> namesOfCaller(Exchange exchange) {
    String peer = exchange.origin().peer();
    return peer.isEmpty()
        ? List.of(exchange.agent())
        : List.of(exchange.agent(), exchange.policy().get(Directory.SETTING).nameOfPeer(peer));
  }

  @Override
  public List<Gate> gates() {
    return List.of(new KillGate(killSwitch));
  }

  @Override
  public List<Filter> early() {
    return state.deniesWithoutRedis() ? List.of(new UnreadSwitch(state.tables())) : List.of();
  }

  @Override
  public List<Route> routes() {
    return new KillRoutes(killSwitch, thrown, state.tables()::areKnown, InstantSource.system())
        .all();
  }

  @Override
  public void prepare(Policies next) {
    killSwitch.adopt(requireNonNull(next.named(Policies.DEFAULT)).get(KillSettings.SETTING));
  }

  @Override
  public void tick() {
    killSwitch.follow();
  }

  void toggleBySignal() {
    killSwitch.toggleBySignal();
  }

  @Override
  public void close() {
    sentinel.shutdownNow();
  }
}
