package dev.sluice.killswitch;

import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.OpenExchanges;
import dev.sluice.records.Records;
import dev.sluice.telemetry.TrafficText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gathers the stops of all sources, and cuts the exchanges that a new one covers. Thread-safe. */
public final class KillSwitch {
  private static final Logger LOG = LoggerFactory.getLogger(KillSwitch.class);

  private final Records<Thrown> thrown;
  private final OpenExchanges open;
  private final Function<Exchange, List<String>> namesOfCaller;
  private volatile KillSettings settings = KillSettings.SETTING.byDefault();
  private volatile List<Stop> stops = List.of();
  private volatile Map<Scope, Stop> firstByScope = Map.of();
  private Set<Scope> inSentinel = Set.of();
  private boolean signalled;
  private long revision = -1;

  /** {@code namesOfCaller} gives every name under which an exchange's caller may be stopped. */
  public KillSwitch(
      Records<Thrown> thrown, OpenExchanges open, Function<Exchange, List<String>> namesOfCaller) {
    this.thrown = thrown;
    this.open = open;
    this.namesOfCaller = namesOfCaller;
  }

  /** Null unless the exchange is stopped. */
  public @Nullable Cause causeFor(Exchange exchange) {
    Map<Scope, Stop> now = firstByScope;
    if (now.isEmpty()) {
      return null;
    }
    Stop stop = now.get(Scope.EVERYTHING);
    for (String name : namesOfCaller.apply(exchange)) {
      stop = stop == null ? now.get(new Scope(Scope.Kind.AGENT, name)) : stop;
    }
    for (String name : exchange.origin().serverNames()) {
      stop = stop == null ? now.get(new Scope(Scope.Kind.SERVER, name)) : stop;
    }
    return stop == null ? null : stop.cause();
  }

  /** In the order of their sources. */
  List<Stop> stops() {
    return stops;
  }

  public int count() {
    return firstByScope.size();
  }

  /** It reads the sentinel file, and so may block. */
  public void adopt(KillSettings next) {
    settings = next;
    checkSentinel();
    gather();
  }

  /** It may block. */
  public void checkSentinel() {
    Path file = settings.sentinel();
    Set<Scope> found = file == null ? Set.of() : Sentinel.read(file);
    synchronized (this) {
      if (!Objects.equals(file, settings.sentinel()) || found.equals(inSentinel)) {
        return;
      }
      inSentinel = found;
    }
    gather();
  }

  public void toggleBySignal() {
    synchronized (this) {
      signalled = !signalled;
    }
    gather();
  }

  /** Takes up what the API has changed, on any replica. */
  public void follow() {
    synchronized (this) {
      if (revision == thrown.revision()) {
        return;
      }
    }
    gather();
  }

  private void gather() {
    if (replaceStops()) {
      open.cut(this::causeFor);
    }
  }

  private synchronized boolean replaceStops() {
    revision = thrown.revision();
    String usual = settings.message();
    List<Stop> next = new ArrayList<>();
    settings
        .stopped()
        .forEach(scope -> next.add(new Stop(scope, Stop.Source.CONFIG, usual, "", 0)));
    thrown
        .all()
        .forEach(
            (scope, entry) ->
                next.add(
                    new Stop(
                        Scope.parse(scope),
                        Stop.Source.API,
                        entry.message().isEmpty() ? usual : entry.message(),
                        entry.by(),
                        entry.since())));
    if (signalled) {
      next.add(new Stop(Scope.EVERYTHING, Stop.Source.SIGNAL, usual, "", 0));
    }
    inSentinel.forEach(scope -> next.add(new Stop(scope, Stop.Source.SENTINEL, usual, "", 0)));
    if (next.equals(stops)) {
      return false;
    }
    log("stops", next, stops);
    log("no longer stops", stops, next);
    stops = List.copyOf(next);
    firstByScope =
        next.stream().collect(Collectors.toMap(Stop::scope, stop -> stop, (first, later) -> first));
    return true;
  }

  private static void log(String verb, List<Stop> these, List<Stop> butNot) {
    Set<Stop> known = Set.copyOf(butNot);
    for (Stop stop : these) {
      if (!known.contains(stop)) {
        LOG.warn(
            "The kill switch ({}) {} {}",
            stop.source().word(),
            verb,
            TrafficText.printable(stop.scope().text()));
      }
    }
  }
}
