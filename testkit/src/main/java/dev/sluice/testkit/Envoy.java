package dev.sluice.testkit;

import java.nio.file.Path;
import java.util.List;

/** The real Envoy, with one worker. */
public final class Envoy implements AutoCloseable {
  private final Scratch scratch;
  private final Program program;

  private Envoy(Scratch scratch, Program program) {
    this.scratch = scratch;
    this.program = program;
  }

  /** Starts Envoy on a configuration in JSON or YAML, and waits until it listens on the port. */
  public static Envoy start(String configuration, int port) {
    Scratch scratch = new Scratch();
    Path file = scratch.write("envoy.yaml", configuration);
    Program program =
        Program.startTool(
            "envoy",
            scratch.folder(),
            List.of(
                "--config-path",
                file.toString(),
                "--disable-hot-restart",
                "--concurrency",
                "1",
                "--file-flush-interval-msec",
                "50"));
    program.awaitUntil("Envoy", () -> Loopback.isListening(port));
    return new Envoy(scratch, program);
  }

  /** Envoy's own log, and its access log. */
  public String output() {
    return program.output();
  }

  @Override
  public void close() {
    program.close();
    scratch.close();
  }
}
