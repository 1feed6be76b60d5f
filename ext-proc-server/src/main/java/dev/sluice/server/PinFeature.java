package dev.sluice.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.a2a.CardFilter;
import dev.sluice.admin.Route;
import dev.sluice.filter.Filter;
import dev.sluice.pin.BadTools;
import dev.sluice.pin.LockFile;
import dev.sluice.pin.Pin;
import dev.sluice.pin.PinRules;
import dev.sluice.pin.PinStore;
import dev.sluice.pin.Pinning;
import dev.sluice.pin.Version;
import dev.sluice.pinadmin.PinApi;
import dev.sluice.policy.Policies;
import dev.sluice.schema.ArgumentFilter;
import dev.sluice.shadow.Shadowing;
import dev.sluice.thread.Daemons;
import io.micrometer.core.instrument.Gauge;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** Pins, shadowing, and arguments held to the pinned schema. Threads start when first needed. */
final class PinFeature implements Feature {
  private final ExecutorService recording = workers("sluice-pins", 1, 256);
  private final ExecutorService reviewing = workers("sluice-shadowing", 1, 256);
  private final ExecutorService validating =
      workers("sluice-schemas", Math.max(2, Runtime.getRuntime().availableProcessors()), 4096);
  private final ScheduledExecutorService retries =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("sluice-pin-retries"));
  private final PinStore store;
  private final Shadowing shadowing;
  private final Pinning pinning;

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  PinFeature(Means means, BiConsumer<Pin, Version> listener) {
    store = new PinStore(means.state().tables(), listener);
    shadowing = new Shadowing(store, reviewing);

    pinning =
        new Pinning(store, shadowing, recording, InstantSource.system(), means.state().spread());
    retries.scheduleWithFixedDelay(store::retry, 1, 1, TimeUnit.SECONDS);
    Gauge.builder("sluice.pins.changed", store, PinStore::countChanged)
        .description("Tools with a change that waits for an operator")
        .register(means.meters());
  }

  private static ExecutorService workers(String name, int count, int queued) {
    return new ThreadPoolExecutor(
        count, count, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(queued), Daemons.named(name));
  }

  PinStore store() {
    return store;
  }

  /** Lists too, so that a change is recorded even if the scan goes on to block its list. */
  @Override
  public List<Filter> early() {
    return List.of(
        pinning::inspectCall, pinning::inspectList, new BadTools(), new CardFilter(pinning));
  }

  @Override
  public List<Filter> late() {
    return List.of(new ArgumentFilter(store, validating));
  }

  @Override
  public List<Route> routes() {
    return new PinApi(store).routes();
  }

  @Override
  public void prepare(Policies next) {
    store.adopt(requireNonNull(next.named(Policies.DEFAULT)).get(LockFile.IN_FORCE));
    if (next.all().stream().anyMatch(policy -> PinRules.of(policy).wantsReviews())) {
      shadowing.load();
    }
  }

  @Override
  public void close() {
    List.of(retries, recording, reviewing, validating).forEach(ExecutorService::shutdownNow);
    shadowing.unload();
  }
}
