package dev.sluice.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = {
      "Print shell completion for Bash and Zsh.",
      "Use it with: source <(sluice completion)"
    })
final class CompletionCommand implements Runnable {
  @Override
  public void run() {
    System.out.print(AutoComplete.bash("sluice", Main.commandLine()));
  }
}
