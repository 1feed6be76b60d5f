package dev.sluice.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.Address;
import dev.sluice.config.ConfigException;
import java.io.IOException;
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
    versionProvider = Main.Version.class)
final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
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
          SuggestCommand.class,
          ReceiptsCommand.class,
          VerifyCommand.class,
          WebhooksCommand.class,
          ChangesCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(execute(arguments));
  }

  /** Builds only the command that is named, since building them all takes longer than most run. */
  static int execute(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    requireNonNull(command.getAnnotation(Command.class)).name().equals(first))
            .toList();
    return commandLine(named.isEmpty() ? COMMANDS : named).execute(arguments);
  }

  static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<Class<?>> commands) {
    CommandLine top = new CommandLine(new Main());
    commands.forEach(top::addSubcommand);
    // These reach only the commands that are there already.
    return top.setExpandAtFiles(false)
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
