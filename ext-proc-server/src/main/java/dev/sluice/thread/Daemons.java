package dev.sluice.thread;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ThreadFactory;

/** Makes background threads. */
public final class Daemons {
  private Daemons() {}

  /** A {@code %d} in the name numbers the threads. */
  public static ThreadFactory named(String name) {
    return new ThreadFactoryBuilder().setNameFormat(name).setDaemon(true).build();
  }
}
