package dev.sluice.config;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads the configuration again when its file changes.
 *
 * <p>It polls the content, which treats a write, a rename and a swapped symlink alike, and works on
 * file systems that send no events.
 */
public final class ConfigWatcher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConfigWatcher.class);
  private static final long POLL_MILLIS = 250;

  /** Hears of each reload once, on the watcher's thread. */
  public interface Listener {
    void loaded(Config config);

    /** The configuration in force should stay. */
    void failed(ConfigException problem);
  }

  private final Reloader reloader;
  private final CountDownLatch closed = new CountDownLatch(1);

  private ConfigWatcher(Reloader reloader) {
    this.reloader = reloader;
  }

  /** Watches, on a daemon thread, for any change since the source was last loaded. */
  public static ConfigWatcher start(ConfigSource source, Listener listener) {
    ConfigWatcher watcher = new ConfigWatcher(new Reloader(source, listener));
    Thread thread = new Thread(watcher::watch, "sluice-config-watcher");
    thread.setDaemon(true);
    thread.start();
    return watcher;
  }

  /**
   * Asks for a load even if nothing has changed, and returns. A write in progress is waited out.
   */
  public void reloadNow() {
    reloader.request();
  }

  /** Stops watching. A reload that has begun still reaches the listener. */
  @Override
  public void close() {
    closed.countDown();
  }

  private void watch() {
    try {
      while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        try {
          reloader.poll();
        } catch (RuntimeException e) {
          LOG.error("Reloading the configuration failed", e);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
