package dev.sluice.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A running program, on this machine or in a container. */
public interface Program extends AutoCloseable {
  /**
   * Starts {@code envoy}, {@code envoy-oldest} or {@code redis-server}; under {@code -Pcontainers},
   * in a container that shares the host's network.
   *
   * @param folder holds every file that the arguments name
   */
  static Program startTool(String tool, Path folder, List<String> arguments) {
    if (Boolean.getBoolean("sluice.containers")) {
      return new ContainerProgram(tool, folder, arguments);
    }
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Checkout.tool(tool).toString());
    return LocalProgram.start(new ProcessBuilder(command).directory(folder.toFile()));
  }

  /** Standard output and standard error so far. */
  String output();

  boolean isAlive();

  /** Sends a signal by its name without "SIG", such as {@code HUP}. */
  void signal(String name);

  /** Kills the program and waits until it is gone. */
  @Override
  void close();

  /** Waits for a sign of life. Kills the program and fails with its output if none comes. */
  default void awaitUntil(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    while (!condition.getAsBoolean()) {
      // A program may do what is awaited and exit between the two checks.
      if ((!isAlive() && !condition.getAsBoolean()) || System.nanoTime() - deadline > 0) {
        String output = output();
        close();
        throw new IllegalStateException("gave up waiting for " + what + ":\n" + output);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }
}
