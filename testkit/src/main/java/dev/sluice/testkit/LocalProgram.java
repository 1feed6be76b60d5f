package dev.sluice.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A child process whose output goes to a temporary file. */
public final class LocalProgram implements Program {
  private final Process process;
  private final Path log;
  private final Thread cleanUp = new Thread(this::kill);

  private LocalProgram(Process process, Path log) {
    this.process = process;
    this.log = log;
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  public static LocalProgram start(ProcessBuilder command) {
    try {
      Path log = Files.createTempFile("sluice-test-", ".log");
      log.toFile().deleteOnExit();
      return new LocalProgram(
          command.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String output() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean isAlive() {
    return process.isAlive();
  }

  @Override
  public void signal(String name) {
    try (LocalProgram kill =
        start(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()))) {
      if (kill.awaitExit(Duration.ofSeconds(30)) != 0) {
        throw new IllegalStateException(kill.output());
      }
    }
  }

  /** Returns the exit code, or fails with the output if the program outlives the timeout. */
  public int awaitExit(Duration timeout) {
    try {
      return process.onExit().get(timeout.toMillis(), TimeUnit.MILLISECONDS).exitValue();
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new IllegalStateException("the program did not exit:\n" + output(), e);
    }
  }

  @Override
  public void close() {
    kill();
    Runtime.getRuntime().removeShutdownHook(cleanUp);
  }

  private void kill() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
