package dev.sluice.config;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Decides, one look at the file after another, when to load it. One thread calls {@link #poll}. */
final class Reloader {
  /** How many further looks must find a changed file untouched before it counts as written. */
  static final int QUIET_POLLS = 3;

  private final ConfigSource source;
  private final ConfigWatcher.Listener listener;
  private final AtomicBoolean requested = new AtomicBoolean();
  private @Nullable Snapshot reported;
  private @Nullable Snapshot previous;
  private int quietPolls;

  Reloader(ConfigSource source, ConfigWatcher.Listener listener) {
    this.source = source;
    this.listener = listener;
    reported = source.lastLoaded();
  }

  /** Asks, from any thread, for a load even if nothing has changed. */
  void request() {
    requested.set(true);
  }

  void poll() {
    // Taken before the look, so that a request is never answered with what the file held earlier.
    boolean wanted = requested.getAndSet(false);
    Snapshot now = source.snapshot();
    quietPolls = now.untouchedSince(previous) ? Math.min(quietPolls + 1, QUIET_POLLS) : 0;
    previous = now;
    if (now.sameContent(reported) ? wanted : quietPolls == QUIET_POLLS) {
      reported = now;
      load(now);
    } else if (wanted) {
      request();
    }
  }

  private void load(Snapshot snapshot) {
    try {
      listener.loaded(source.reload(snapshot));
    } catch (ConfigException problem) {
      listener.failed(problem);
    }
  }
}
