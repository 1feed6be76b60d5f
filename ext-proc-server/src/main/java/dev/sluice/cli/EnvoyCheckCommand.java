package dev.sluice.cli;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.envoycheck.EnvoyCheck;
import dev.sluice.envoycheck.Report;
import dev.sluice.envoycheck.Selection;
import dev.sluice.policy.Policies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Find the settings that would let traffic pass unread or break streams. Exits with 1 on an error.")
final class EnvoyCheckCommand implements Callable<Integer> {
  private static final int LARGEST_FILE = 256 << 20;

  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Parameters(
      paramLabel = "FILE",
      description = "A bootstrap or a config dump, in YAML or JSON. With -, standard input.")
  private String file = InputFile.STANDARD_INPUT;

  @Option(
      names = "--listener",
      paramLabel = "PATTERN",
      description = "Only these listeners, by name or port. They must have Sluice's filter.")
  private final List<String> listeners = new ArrayList<>();

  @Option(
      names = "--route",
      paramLabel = "PATTERN",
      description =
          "The routes that carry MCP, by name, virtual host, domain or cluster. They must be inspected.")
  private final List<String> routes = new ArrayList<>();

  @Option(
      names = "--filter",
      paramLabel = "PATTERN",
      description =
          "Sluice's ext_proc filters, by name or cluster. Default: *sluice*, or the only one.")
  private final List<String> filters = new ArrayList<>();

  @Option(names = "--strict", description = "Exit with 1 on a warning too.")
  private boolean strict;

  @Option(names = "--all", description = "List every place of a finding, not the first three.")
  private boolean all;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws ConfigException {
    ConfigSource source = configOption.source(Map.of());
    Policies policies = source.file() == null ? null : source.load().policies();
    InputFile input = new InputFile(file);
    Report report =
        EnvoyCheck.of(
            input.name(),
            input.read(LARGEST_FILE),
            new Selection(listeners, routes, filters),
            policies);
    System.out.println(json ? report.json() : report.text(all));
    return report.passes(strict) ? 0 : 1;
  }
}
