package dev.sluice.testkit;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The real Envoy, with one worker. */
public final class Envoy implements AutoCloseable {
  /** Which Envoy to run. */
  public enum Release {
    /** The newest, unless {@code ENVOY_VERSION} or {@code ENVOY_BIN} chooses another. */
    CURRENT("envoy"),
    /** The newest, whatever those variables say. */
    NEWEST("envoy-newest"),
    /** The oldest that Sluice supports. */
    OLDEST("envoy-oldest");

    private final String tool;

    Release(String tool) {
      this.tool = tool;
    }
  }

  private static final Pattern VERSION = Pattern.compile("version: \\w+/(\\d+\\.\\d+\\.\\d+)\\D");

  private final Scratch scratch;
  private final Program program;

  private Envoy(Scratch scratch, Program program) {
    this.scratch = scratch;
    this.program = program;
  }

  /** Starts Envoy on a configuration in JSON or YAML, and waits until it listens on the port. */
  public static Envoy start(String configuration, int port) {
    return start(Release.CURRENT, configuration, port);
  }

  public static Envoy start(Release release, String configuration, int port) {
    Scratch scratch = new Scratch();
    Path file = scratch.write("envoy.yaml", configuration);
    Program program =
        Program.startTool(
            release.tool,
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

  /** The 40 of 1.40.0. */
  public static int minorVersion(Release release) {
    return Integer.parseInt(version(release).split("\\.", -1)[1]);
  }

  /** Asks the program for its version, such as {@code 1.40.0}. */
  public static String version(Release release) {
    try (Scratch scratch = new Scratch();
        Program program = Program.startTool(release.tool, scratch.folder(), List.of("--version"))) {
      program.awaitUntil("Envoy's version", () -> VERSION.matcher(program.output()).find());
      return VERSION.matcher(program.output()).results().findFirst().orElseThrow().group(1);
    }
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
