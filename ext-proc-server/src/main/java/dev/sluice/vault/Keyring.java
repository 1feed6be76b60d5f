package dev.sluice.vault;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.credential.Catalog;
import dev.sluice.credential.Credential;
import dev.sluice.credential.Holding;
import dev.sluice.credential.Holdings;
import dev.sluice.credential.Source;
import dev.sluice.credential.StoreKeys.UnopenedException;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Secrets;
import dev.sluice.state.Table;
import dev.sluice.state.Tables;
import dev.sluice.thread.Daemons;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The values that this replica holds, kept up to date. Thread-safe.
 *
 * <p>A value and the means to find its echo are published together. Files are read on a thread of
 * their own, and never under the lock that traffic may take to see a change in the store.
 */
public final class Keyring implements Holdings, AutoCloseable {
  static final String TABLE = "credentials.v1";
  static final String STORE_UNKNOWN = "the store has not been read since the start";

  private static final Logger LOG = LoggerFactory.getLogger(Keyring.class);
  private static final long POLL_MILLIS = 250;
  private static final Holding OUTDATED = Holding.missing("the configuration has changed");

  /** Values go by declaration, not by name: a reload may give a name another destination. */
  private record View(
      IdentityHashMap<Credential, Holding> holdings, Secrets secrets, long storeRevision) {}

  private final Tables tables;
  private final Table store;
  private final Set<String> servers = ConcurrentHashMap.newKeySet();
  private final Set<String> routes = ConcurrentHashMap.newKeySet();
  private final RecentValues recent = new RecentValues();
  private final Map<String, String> reported = new HashMap<>();
  private final Object reading = new Object();
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("sluice-credentials"));

  private volatile Catalog catalog = Catalog.ALL.byDefault();

  /** Exchanges still begin under the catalog before, until the policies are swapped. */
  private volatile Catalog outgoing = catalog;

  private volatile Map<String, Holding> files = Map.of();
  private volatile View view = new View(new IdentityHashMap<>(), Secrets.NONE, -1);

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  public Keyring(Tables tables) {
    this.tables = tables;
    this.store = tables.table(TABLE);
    poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Takes up a configuration, and reads its files. */
  public void adopt(Catalog next) {
    for (Credential credential : next.byName().values()) {
      servers.addAll(credential.destination().servers());
      routes.addAll(credential.destination().routes());
    }
    synchronized (reading) {
      Map<String, Holding> read = readFiles(catalog, next);
      synchronized (this) {
        outgoing = catalog;
        catalog = next;
        files = read;
        rebuild();
      }
    }
  }

  Catalog catalog() {
    return catalog;
  }

  @Override
  public Holding of(Credential credential) {
    return requireNonNullElse(current().holdings.get(credential), OUTDATED);
  }

  @Override
  public Secrets secrets() {
    return current().secrets;
  }

  @Override
  public boolean mayHaveReached(Origin origin) {
    return servers.contains(origin.upstream()) || routes.contains(origin.route());
  }

  /** How many declared credentials have no value here. */
  public long unavailable() {
    return catalog.byName().values().stream().filter(each -> of(each).value() == null).count();
  }

  private void poll() {
    synchronized (reading) {
      Map<String, Holding> read = readFiles(outgoing, catalog);
      if (!read.equals(files)) {
        files = read;
        rebuild();
      }
    }
    current();
  }

  private static Map<String, Holding> readFiles(Catalog before, Catalog after) {
    Map<String, Holding> read = new HashMap<>();
    for (Credential credential : declaredIn(before, after)) {
      if (credential.source() instanceof Source.File file) {
        read.computeIfAbsent(file.path(), ValueFile::read);
      }
    }
    return read;
  }

  private static List<Credential> declaredIn(Catalog before, Catalog after) {
    return Stream.concat(before.byName().values().stream(), after.byName().values().stream())
        .toList();
  }

  private View current() {
    if (view.storeRevision != storeRevision()) {
      synchronized (this) {
        if (view.storeRevision != storeRevision()) {
          rebuild();
        }
      }
    }
    return view;
  }

  private long storeRevision() {
    return tables.areKnown() ? store.revision() : -1;
  }

  private synchronized void rebuild() {
    long revision = storeRevision();
    IdentityHashMap<Credential, Holding> holdings = new IdentityHashMap<>();
    for (Credential credential : declaredIn(outgoing, catalog)) {
      Holding holding = lookUp(credential);
      holdings.put(credential, holding);
      String value = holding.value();
      if (value != null) {
        recent.note(credential, value);
      }
    }
    view = new View(holdings, recent.echoes(), revision);
    catalog.byName().forEach((name, each) -> report(name, holdings.getOrDefault(each, OUTDATED)));
  }

  private Holding lookUp(Credential credential) {
    if (credential.source() instanceof Source.Environment variable) {
      return Holding.of(variable.value(), "its environment variable is empty or not set");
    }
    if (credential.source() instanceof Source.File file) {
      return files.getOrDefault(file.path(), OUTDATED);
    }
    if (!tables.areKnown()) {
      return Holding.unreadable(STORE_UNKNOWN);
    }
    String sealed = store.get(credential.name());
    try {
      StoredValue stored =
          sealed == null
              ? StoredValue.NONE
              : StoredValue.open(credential.name(), sealed, catalog.keys());
      if (Credential.isUsable(stored.other())) {
        recent.note(credential, stored.other());
      }
      return Holding.of(stored.value(), "no value is stored for it");
    } catch (UnopenedException e) {
      return Holding.unreadable(String.valueOf(e.getMessage()));
    }
  }

  private void report(String name, Holding holding) {
    String before = requireNonNullElse(reported.put(name, holding.problem()), "");
    if (before.equals(holding.problem())) {
      return;
    }
    if (holding.value() == null) {
      LOG.warn("Requests that need the credential {} get 503: {}", name, holding.problem());
    } else {
      LOG.info("The credential {} now has a value", name);
    }
  }

  @Override
  public void close() {
    poller.shutdown();
  }
}
