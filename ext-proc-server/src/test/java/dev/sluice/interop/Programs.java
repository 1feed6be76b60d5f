package dev.sluice.interop;

import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.LocalProgram;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Commands for the programs in {@code src/test/interop}, whose packages it installs. */
public final class Programs {
  static final Path FOLDER = Checkout.root().resolve("ext-proc-server/src/test/interop");

  private static final Path PACKAGES = install();

  private Programs() {}

  /** Node with an empty environment, because server-everything has a tool that prints it. */
  public static ProcessBuilder node(String... arguments) {
    ProcessBuilder node = command(Checkout.tool("node").toString(), arguments);
    node.environment().clear();
    return node;
  }

  /** Python that sees only the pinned packages of one major version of the SDK. */
  static ProcessBuilder python(int sdkMajor) {
    ProcessBuilder python = command("python3", "-S", "-B", "clients/python_" + sdkMajor + ".py");
    python.environment().put("PYTHONPATH", PACKAGES.resolve("python-" + sdkMajor).toString());
    python.environment().put("no_proxy", "*");
    return python;
  }

  private static ProcessBuilder command(String program, String... arguments) {
    ProcessBuilder command = new ProcessBuilder(program).directory(FOLDER.toFile());
    command.command().addAll(List.of(arguments));
    return command;
  }

  private static Path install() {
    String script = Checkout.root().resolve("scripts/interop").toString();
    try (LocalProgram install = LocalProgram.start(new ProcessBuilder(script, "install"))) {
      if (install.awaitExit(Duration.ofMinutes(15)) != 0) {
        throw new IllegalStateException("cannot install the MCP packages:\n" + install.output());
      }
      return Path.of(install.output().lines().reduce((earlier, last) -> last).orElseThrow());
    }
  }
}
