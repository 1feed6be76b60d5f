package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/** Checks that tell a command, path or URL that a tool will act on from a mention of one. */
enum ArgumentCheck implements Check {
  /** The argument is just the word that holds the match. */
  WHOLE_ARGUMENT,
  /** The argument is a command or a short script, and the match is no comment, prose or data. */
  IN_COMMAND,
  /** The whole argument, or given to a program that reads or sends files. */
  READ_AS_FILE,
  /** The whole argument, or given to a network client. */
  CONTACTED,
  /** The match does not go on as a longer name or path. */
  ENDS_WORD,
  /** Nothing but the end of the command follows. */
  ENDS_COMMAND,
  /** The match holds more than letters. */
  SPLIT_WORD,
  /** One of the match's words is a root, home or system folder, or all that is in it. */
  NAMES_VITAL_FOLDER;

  @Override
  public boolean passes(byte[] bytes, int from, int to, int start, int end) {
    return switch (this) {
      case ENDS_WORD -> endsWord(bytes, to, end);
      case ENDS_COMMAND -> endsCommand(bytes, to, end);
      case SPLIT_WORD -> !isLetters(bytes, start, end);
      case NAMES_VITAL_FOLDER ->
          (start == from || bytes[start - 1] != '-')
              && VitalFolders.anyIn(new String(bytes, start, end - start, ISO_8859_1));
      case WHOLE_ARGUMENT, IN_COMMAND, READ_AS_FILE, CONTACTED ->
          holdsOf(CommandLine.around(bytes, from, to, start));
    };
  }

  private boolean holdsOf(@Nullable CommandLine line) {
    if (line == null) {
      return false;
    }
    return switch (this) {
      case WHOLE_ARGUMENT -> line.isWholeArgument();
      case READ_AS_FILE -> line.isWholeArgument() || (line.readsMatch() && line.isRun());
      case CONTACTED -> line.isWholeArgument() || (line.contactsMatch() && line.isRun());
      default -> line.isRun();
    };
  }

  private static boolean isLetters(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && Character.isLetter(bytes[at])) {
      at++;
    }
    return at == end;
  }

  private static boolean endsWord(byte[] bytes, int to, int end) {
    if (end < to && bytes[end] == '.') {
      return end + 1 == to || Text.isSpace(bytes[end + 1]);
    }
    return end == to || !(Character.isLetterOrDigit(bytes[end]) || "/_-".indexOf(bytes[end]) >= 0);
  }

  private static boolean endsCommand(byte[] bytes, int to, int end) {
    int next = end;
    while (next < to && bytes[next] == ' ') {
      next++;
    }
    return next == to || "\r\n;&|)\"'`#".indexOf(bytes[next]) >= 0;
  }
}
