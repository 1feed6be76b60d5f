package dev.sluice.server;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.admin.AdminServer;
import dev.sluice.admin.Api;
import dev.sluice.admin.ApiSettings;
import dev.sluice.admin.ChangeLog;
import dev.sluice.admin.ChangePage;
import dev.sluice.admin.Route;
import dev.sluice.config.Address;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.config.ConfigWatcher;
import dev.sluice.engine.Engine;
import dev.sluice.explain.InForce;
import dev.sluice.extproc.ProcessorServer;
import dev.sluice.extproc.WarmUp;
import dev.sluice.filter.OpenExchanges;
import dev.sluice.inspection.InspectionServer;
import dev.sluice.policy.Policies;
import dev.sluice.telemetry.DecisionLog;
import dev.sluice.telemetry.Metrics;
import dev.sluice.telemetry.TrafficText;
import dev.sluice.tls.TlsFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.net.ssl.KeyManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running processor: the engine, its state, its ports and the watch on its configuration. */
public final class Sluice implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Sluice.class);
  private static final AtomicBoolean WARM = new AtomicBoolean();

  private final Config atStart;
  private final Metrics metrics = new Metrics();

  /** What to stop, last started first. */
  private final Deque<Runnable> parts = new ArrayDeque<>();

  private final Features features;
  private final Status status;
  private final AdminServer admin;
  private final ProcessorServer processor;
  private final @Nullable InspectionServer inspection;
  private final ConfigWatcher watcher;
  private volatile InForce inForce;
  private volatile ApiSettings apiSettings;
  private volatile boolean ready;

  /**
   * Starts, and returns once ready for traffic.
   *
   * @param config what {@code source} has just loaded
   * @param decisionLog takes one line for each decision but an allow
   * @throws IOException if a port, the embedded state or required receipts cannot be had; the
   *     message says which
   */
  public Sluice(ConfigSource source, Config config, Consumer<String> decisionLog)
      throws IOException {
    atStart = config;
    inForce = config.inForce();
    apiSettings = config.admin().api();
    config.warnings().forEach(LOG::warn);
    State state = new State(config, metrics);
    parts.push(state::close);
    Address binding = config.admin().listen();
    CompletableFuture<Engine> built = new CompletableFuture<>();
    try {
      Feature.Means means =
          new Feature.Means(
              this::policies,
              () -> inForce,
              state,
              config.dataDir(),
              metrics.registry(),
              new OpenExchanges(),
              built::join,
              source.environment());
      features = new Features(means);
      parts.push(features::close);
      status = new Status(means, () -> ready);
      Api api = api(state);
      admin =
          new AdminServer(
              binding.toSocketAddress(), () -> ready, metrics::scrape, features::publicKeys, api);
      parts.push(admin::close);
      adopt(config.inForce());
      DecisionLog log = new DecisionLog(decisionLog, metrics::logLineDropped);
      parts.push(log::close);
      Engine engine =
          new Engine(
              this::policies,
              features.checks(),
              metrics.decisions().andThen(log).andThen(features::decided),
              features.ledger());
      built.complete(engine);
      // The port opens only afterwards, for the sake of an Envoy that does not check health.
      if (!WARM.getAndSet(true)) {
        WarmUp.run();
      }
      Config.Inspection forKong = config.inspection();
      if (forKong != null) {
        binding = forKong.listen();
      }
      inspection = forKong == null ? null : startInspection(forKong, engine);
      binding = config.server().listen();
      processor =
          new ProcessorServer(binding.toSocketAddress(), config.server().tls(), engine, metrics);
    } catch (IOException e) {
      stopParts();
      throw new IOException(
          "cannot listen on " + binding + ": " + Throwables.getRootCause(e).getMessage(), e);
    } catch (UncheckedIOException e) {
      stopParts();
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    } catch (RuntimeException e) {
      stopParts();
      throw e;
    }
    watcher = ConfigWatcher.start(source, new Reloads());
    parts.push(watcher::close);
    ready = true;
  }

  private Api api(State state) {
    ChangeLog changes =
        new ChangeLog(
            state.records("changes.v1", ChangePage.class),
            state.tables()::areKnown,
            text -> TrafficText.masked(requireNonNull(policies().named(Policies.DEFAULT)), text),
            InstantSource.system());
    List<Route> routes = new ArrayList<>(features.routes());
    routes.add(status.route());
    return new Api(() -> apiSettings, routes, state.spread(), changes, metrics::scrape);
  }

  private Policies policies() {
    return inForce.policies();
  }

  private void adopt(InForce next) {
    features.prepare(next.policies());
    Rehearsal.of(next.policies());
    inForce = next;
  }

  private InspectionServer startInspection(Config.Inspection settings, Engine engine)
      throws IOException {
    KeyManager keys = null;
    if (settings.tls() != null) {
      TlsFiles files = TlsFiles.watch(settings.tls(), "inspection.tls");
      parts.push(files::close);
      keys = files.keyManager();
    }
    InspectionServer server =
        new InspectionServer(
            settings.listen().toSocketAddress(), settings.token(), keys, engine, metrics);
    parts.push(() -> server.drain(Duration.ZERO));
    return server;
  }

  public Address processorAddress() {
    return new Address(atStart.server().listen().host(), processor.port());
  }

  public Address adminAddress() {
    return new Address(atStart.admin().listen().host(), admin.port());
  }

  /** Null while the inspection endpoint is off. */
  public @Nullable Address inspectionAddress() {
    Config.Inspection settings = atStart.inspection();
    return settings == null || inspection == null
        ? null
        : new Address(settings.listen().host(), inspection.port());
  }

  /** Reads the configuration again, changed or not. */
  public void reload() {
    watcher.reloadNow();
  }

  /** Stops all of this process's traffic, or lifts that stop. */
  public void toggleKillSwitch() {
    features.toggleKillSwitch();
  }

  /** Lets open streams finish, then stops, if it has not yet. See {@link ProcessorServer#drain}. */
  public synchronized void drain(Duration delay, Duration timeout) {
    if (!ready) {
      return;
    }
    ready = false;
    CompletableFuture<?> drained =
        CompletableFuture.runAsync(
            () -> drainInspection(delay, timeout),
            task -> new Thread(task, "sluice-drain").start());
    processor.drain(delay, timeout);
    drained.join();
    stopParts();
  }

  private void drainInspection(Duration delay, Duration timeout) {
    if (inspection != null) {
      Uninterruptibles.sleepUninterruptibly(delay);
      inspection.drain(timeout);
    }
  }

  /** Stops at once. */
  @Override
  public void close() {
    drain(Duration.ZERO, Duration.ZERO);
  }

  private void stopParts() {
    while (!parts.isEmpty()) {
      parts.pop().run();
    }
  }

  private final class Reloads implements ConfigWatcher.Listener {
    @Override
    public void loaded(Config config) {
      apiSettings = config.admin().api();
      adopt(config.inForce());
      metrics.reloaded(true);
      status.reloaded(true);
      LOG.info("Reloaded the policies");
      config.warnings().forEach(LOG::warn);
      if (!config.server().equals(atStart.server())
          || !config.admin().listen().equals(atStart.admin().listen())
          || !Objects.equals(config.inspection(), atStart.inspection())
          || !config.dataDir().equals(atStart.dataDir())
          || !Objects.equals(config.redis(), atStart.redis())) {
        LOG.warn(
            "Changes under server, admin.listen, inspection, data_dir and redis take effect at the next start");
      }
    }

    @Override
    public void failed(ConfigException problem) {
      metrics.reloaded(false);
      status.reloaded(false);
      LOG.error(
          "The old policies stay in force, because the new configuration is wrong:\n{}",
          problem.getMessage());
    }
  }
}
