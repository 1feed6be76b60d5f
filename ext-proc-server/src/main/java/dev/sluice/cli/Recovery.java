package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.Console;
import java.io.IOException;
import java.util.Locale;

/** What {@code sluice session recover} can do with a session. */
enum Recovery {
  RELEASE_NONE("1", "let its calls through again"),
  RELEASE_SOFT("2", "the same, and log each of them"),
  TERMINATE("3", "cut its streams, forget all about it, and let it start afresh"),
  LEAVE("4", "change nothing");

  static final String EXPECTED = "release-none, release-soft, terminate or leave";

  private static final int LONGEST_ANSWER = 256;

  private final String number;
  private final String meaning;

  Recovery(String number, String meaning) {
    this.number = number;
    this.meaning = meaning;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Recovery named(String word) {
    for (Recovery choice : values()) {
      if (choice.word().equals(word)) {
        return choice;
      }
    }
    throw new IllegalArgumentException("--choice: expected " + EXPECTED);
  }

  static Recovery ask() throws IOException {
    for (Recovery choice : values()) {
      System.err.printf("%s  %-12s  %s%n", choice.number, choice.word(), choice.meaning);
    }
    String answer = readAnswer().strip();
    for (Recovery choice : values()) {
      if (choice.number.equals(answer) || choice.word().equals(answer)) {
        return choice;
      }
    }
    throw new IllegalArgumentException(
        "nothing was changed: answer 1 to 4 at a terminal, or give --choice " + EXPECTED);
  }

  /** Without a terminal, it takes only what has been piped in already, and so never waits. */
  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 and 25 when input is piped.
  private static String readAnswer() throws IOException {
    Console terminal = System.console();
    if (terminal != null) {
      return requireNonNullElse(terminal.readLine("Your choice: "), "");
    }
    byte[] piped = System.in.readNBytes(Math.min(System.in.available(), LONGEST_ANSWER));
    return new String(piped, UTF_8).lines().findFirst().orElse("");
  }
}
