package dev.sluice.cli;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.trace.TraceVariables;
import dev.sluice.trace.Tracing;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Validate a configuration, and any OTEL_ variables.")
final class CheckCommand implements Callable<Integer> {
  @Mixin private final ConfigOption config = new ConfigOption();

  @Override
  public Integer call() throws ConfigException {
    ConfigSource source = config.source(Map.of());
    Path file = source.file();
    if (file == null) {
      throw new IllegalArgumentException(
          "nothing to check: give --config FILE, set SLUICE_CONFIG, or write ./sluice.yaml");
    }
    source.load().warnings().forEach(warning -> System.err.println("warning: " + warning));
    TraceVariables variables = new TraceVariables(source.environment());
    if (variables.askForSpans()) {
      Tracing.check(variables);
    }
    System.out.println(file + " is valid");
    return 0;
  }
}
