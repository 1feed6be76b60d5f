package dev.sluice.killswitch;

import java.util.List;
import java.util.Locale;

/**
 * What is stopped.
 *
 * @param name of the agent or the server; empty for everything
 */
public record Scope(Kind kind, String name) {
  public static final Scope EVERYTHING = new Scope(Kind.ALL, "");

  /** Its word is in the API, in the sentinel file and in stored keys. */
  public enum Kind {
    ALL,
    AGENT,
    SERVER;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Reads {@code agent NAME} or {@code server NAME}. Whatever else was meant, all is stopped. */
  static Scope parse(String text) {
    String[] words = text.strip().split("\\s+", 2);
    for (Kind kind : List.of(Kind.AGENT, Kind.SERVER)) {
      if (words.length == 2 && words[0].equals(kind.word())) {
        return new Scope(kind, words[1]);
      }
    }
    return EVERYTHING;
  }

  String text() {
    return (kind.word() + " " + name).strip();
  }
}
