package dev.sluice.cli;

/** A command with standard input, for tests in other packages. */
public final class Piped {
  private Piped() {}

  public static Run run(String input, String... arguments) {
    return Run.withInput(input, arguments);
  }
}
