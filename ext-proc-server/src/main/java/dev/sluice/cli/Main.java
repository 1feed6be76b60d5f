package dev.sluice.cli;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.Address;
import dev.sluice.config.ConfigException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit codes: 0 success, 1 an operational failure, 2 a mistake by the caller. */
@Command(
    name = "sluice",
    description = "An MCP firewall for Envoy.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      DemoCommand.class,
      UpCommand.class,
      ServeCommand.class,
      InitCommand.class,
      CheckCommand.class,
      DoctorCommand.class,
      EnvoyCommand.class,
      ScanCommand.class,
      RulesCommand.class,
      ExplainCommand.class,
      AgentsCommand.class,
      PinsCommand.class,
      CredentialsCommand.class,
      SessionCommand.class,
      FlowsCommand.class,
      KillSwitchCommand.class,
      ApprovalsCommand.class,
      HookCommand.class,
      LogsCommand.class,
      ReceiptsCommand.class,
      VerifyCommand.class,
      WebhooksCommand.class,
      ChangesCommand.class,
      CompletionCommand.class
    })
final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // It runs before every tool call of an agent, and so does not wait for the other commands.
    if (arguments.length > 0
        && arguments[0].equals("hook")
        && Collections.disjoint(List.of(arguments), List.of("-h", "--help", "-V", "--version"))) {
      System.exit(
          new CommandLine(new HookCommand())
              .setExpandAtFiles(false)
              .execute(Arrays.copyOfRange(arguments, 1, arguments.length)));
    }
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Address.class, Main::address)
        .setExecutionExceptionHandler(Main::explain);
  }

  private static Address address(String text) {
    try {
      return Address.parse(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static int explain(Exception failure, CommandLine command, CommandLine.ParseResult parsed)
      throws Exception {
    if (failure instanceof ConfigException) {
      command.getErr().println(failure.getMessage());
      return CommandLine.ExitCode.USAGE;
    }
    if (failure instanceof IOException || failure instanceof IllegalArgumentException) {
      command.getErr().println("sluice: " + failure.getMessage());
      return failure instanceof IOException
          ? CommandLine.ExitCode.SOFTWARE
          : CommandLine.ExitCode.USAGE;
    }
    throw failure;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "sluice "
            + requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
