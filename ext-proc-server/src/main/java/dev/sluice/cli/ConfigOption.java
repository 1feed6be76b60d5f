package dev.sluice.cli;

import dev.sluice.config.ConfigSource;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --config} flag. */
final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The configuration. Default: SLUICE_CONFIG, then ./sluice.yaml, then none.")
  private @Nullable Path file;

  @Nullable Path named() {
    return ConfigSource.named(file, System.getenv());
  }

  /** Finds the configuration, with flags that override it by key path. */
  ConfigSource source(Map<String, String> flags) {
    return ConfigSource.find(file, flags, System.getenv());
  }
}
