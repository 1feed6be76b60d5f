package dev.sluice.shell;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What a program does with the words that it is given. */
public final class Operands {
  private static final Set<String> SHOW_FIRST_OPERAND =
      Set.of("echo", "printf", "grep", "egrep", "fgrep", "rg");

  /** None of these takes a value, which could be a file to read or a program to run. */
  private static final Pattern PLAIN_OPTION = Pattern.compile("--|-[cinlorvwxEFHILPR]+|-e");

  private static final Set<String> GIT_COMMANDS =
      Set.of("commit", "tag", "merge", "stash", "notes", "log");
  private static final Set<String> GIT_OPTIONS = Set.of("-m", "-am", "--message", "--grep");
  private static final Set<String> GH_COMMANDS = Set.of("issue", "pr", "release");
  private static final Set<String> GH_OPTIONS = Set.of("-t", "--title", "-b", "--body", "--notes");

  private Operands() {}

  /**
   * The places of the phrases that a command only shows, keeps or searches for. The programs are
   * listed, because any other may run its operands.
   *
   * @param words the program, and then its words
   */
  public static BitSet onlyMentioned(List<String> words) {
    BitSet places = new BitSet();
    if (words.size() < 2) {
      return places;
    }
    String program = words.get(0).replaceFirst("^(/usr)?(/local)?/bin/", "");
    if (SHOW_FIRST_OPERAND.contains(program)) {
      int first = 1;
      while (first < words.size() - 1 && PLAIN_OPTION.matcher(words.get(first)).matches()) {
        first++;
      }
      places.set(first, !words.get(first).startsWith("-"));
    } else if (program.equals("git") && GIT_COMMANDS.contains(words.get(1))) {
      markValues(GIT_OPTIONS, words, places);
    } else if (program.equals("gh") && GH_COMMANDS.contains(words.get(1))) {
      markValues(GH_OPTIONS, words, places);
    }
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (!word.strip().contains(" ") || word.contains("$(") || word.contains("`")) {
        places.clear(i);
      }
      // An operator shows that the words are meant for a shell.
      if (!places.get(i) && holdsAny(word, ";&|<>")) {
        return new BitSet();
      }
    }
    return places;
  }

  /** The word as a command line would have it. An operator by itself stays one. */
  public static String quote(String word) {
    boolean isOperator = word.chars().allMatch(c -> ";&|<>12".indexOf(c) >= 0);
    return isOperator || !holdsAny(word, " \t\r\n;&|<>()`'\"#")
        ? word
        : "'" + word.replace("'", "'\\''") + "'";
  }

  private static void markValues(Set<String> options, List<String> words, BitSet places) {
    for (int i = 2; i < words.size(); i++) {
      int equals = words.get(i).indexOf('=');
      if (options.contains(words.get(i - 1))
          || (equals > 0 && options.contains(words.get(i).substring(0, equals)))) {
        places.set(i);
      }
    }
  }

  private static boolean holdsAny(String word, String characters) {
    return word.chars().anyMatch(c -> characters.indexOf(c) >= 0);
  }
}
