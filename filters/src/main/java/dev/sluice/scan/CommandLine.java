package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * The line around a match, in an argument that may be a command.
 *
 * <p>A match is taken to be run unless something says otherwise, because the programs that run
 * another (sudo, xargs, ssh, docker exec) are too many to list.
 *
 * @param before the line up to the match
 * @param rest the line from the start of the match
 * @param inFewLines whether the argument has at most {@link #FEW_LINES}
 */
record CommandLine(String before, String rest, boolean inFewLines) {
  /** In a longer text, only the first and the last line can be the command. */
  private static final int SHORT_SCRIPT = 1500;

  private static final int FEW_LINES = 4;
  private static final int REACH = 300;

  private static final String BETWEEN_WORDS = " \t\"'`(./";

  private static final WordSet PROSE =
      new WordSet(
          "the an you your we my our never don't doesn't please what how why does that this these"
              + " such was were are would should will can about running ran typed of because avoid"
              + " e.g. which it's mean means explain",
          " \t");

  /** These show or search for their operands, or begin a comment. */
  private static final Set<String> QUOTING =
      words("echo printf print grep egrep rg ag git gh man tldr which # ## ### // * - -- > rem");

  private static final Set<String> CAPITALISED_PROGRAMS =
      words("powershell pwsh cmd sudo bash curl wget cat type copy");

  /** What is printed into one of these is run after all. */
  private static final List<String> SINKS =
      List.of("| sh", "|sh", "| bash", "|bash", "| sudo", "crontab", "/cron", "shrc", "profile");

  /** Parts of the names of functions that act on a string. */
  private static final List<String> ACTING_CALLS =
      List.of(
          "system", "exec", "open", "run", "call", "spawn", "eval", "shell", "output", "query",
          "get", "put", "post", "fetch", "request", "read", "load", "iex", "invoke", "connect");

  private static final WordSet READERS =
      new WordSet(
          "cat tac nl less more head tail base64 base32 xxd od hexdump strings dd awk sed cut grep"
              + " tar zip 7z gzip curl wget nc type get-content gc open readfile readfilesync"
              + " file_get_contents read_text load_file pg_read_file <",
          BETWEEN_WORDS);

  private static final WordSet COPIERS =
      new WordSet("cp scp rsync mv copy copy-item", BETWEEN_WORDS);

  /** After one of these, a file is used for logging in, or is written. */
  private static final WordSet NOT_FOR_READING =
      new WordSet("-i --key --identity --kubeconfig --netrc-file --exclude -o > >>", BETWEEN_WORDS);

  private static final WordSet CLIENTS =
      new WordSet(
          "curl wget nc ncat netcat socat telnet http xh lynx iwr irm invoke-webrequest"
              + " invoke-restmethod fetch get urlopen httpconnection",
          BETWEEN_WORDS);

  private static final WordSet NOT_FOR_CONTACT = new WordSet("--noproxy", BETWEEN_WORDS);

  /** Null if the match lies in the body of a document or of a long source file. */
  static @Nullable CommandLine around(byte[] bytes, int from, int to, int start) {
    int first = start;
    int earliest = Math.max(from, start - REACH);
    while (first > earliest && bytes[first - 1] != '\n') {
      first--;
    }
    int last = start;
    int latest = Math.min(to, start + REACH);
    while (last < latest && bytes[last] != '\n') {
      last++;
    }
    boolean isFirstLine = first == from || bytes[first - 1] != '\n';
    boolean isLastLine = last >= to - 1;
    boolean fewLines;
    if (to - from <= SHORT_SCRIPT) {
      String text = new String(bytes, from, start - from, ISO_8859_1);
      if (text.startsWith("```") || text.contains("\n```")) {
        return null;
      }
      fewLines = count(new String(bytes, from, to - from, ISO_8859_1), '\n') < FEW_LINES;
    } else if (isFirstLine || isLastLine) {
      fewLines = first == from;
    } else {
      return null;
    }
    return new CommandLine(
        new String(bytes, first, start - first, ISO_8859_1).stripLeading(),
        new String(bytes, start, last - start, ISO_8859_1).stripTrailing(),
        fewLines);
  }

  boolean isWholeArgument() {
    return inFewLines
        && before.chars().noneMatch(c -> " \t\"'`(<".indexOf(c) >= 0)
        && (!rest.contains(" ") || rest.contains("\\"));
  }

  boolean isRun() {
    String head = lastCommand(before);
    // A separator inside quotes belongs to the command that opened them.
    boolean inQuotes = count(before, '"') % 2 == 1;
    boolean substituted = before.endsWith("$(" + head);
    return !before.startsWith("# ")
        && !before.startsWith("// ")
        && !before.endsWith("-")
        && !isMention(head)
        && !(inQuotes
            && !substituted
            && isMention(lastCommand(before.substring(0, before.lastIndexOf('"')))))
        && !hasProse(firstCommand(rest));
  }

  boolean readsMatch() {
    String stage = stage();
    boolean isSource = firstCommand(rest).strip().contains(" ");
    return (READERS.anyIn(stage) || (isSource && COPIERS.anyIn(stage)))
        && !NOT_FOR_READING.anyIn(lastWord(stage));
  }

  boolean contactsMatch() {
    String stage = stage();
    return CLIENTS.anyIn(stage) && !NOT_FOR_CONTACT.anyIn(stage);
  }

  /** This stage of the pipeline, up to the word that holds the match. */
  private String stage() {
    String head = lastCommand(before).replace("<", " < ");
    int start = head.lastIndexOf('|') + 1;
    int end = Math.max(start, Math.max(head.lastIndexOf(' '), head.lastIndexOf('(')));
    return head.substring(start, end);
  }

  private static String lastWord(String text) {
    int end = text.length();
    while (end > 0 && BETWEEN_WORDS.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    int start = end;
    while (start > 0 && BETWEEN_WORDS.indexOf(text.charAt(start - 1)) < 0) {
      start--;
    }
    return text.substring(start, end);
  }

  private boolean isMention(String head) {
    if (hasProse(head) || opensSentence(head) || opensData(head)) {
      return true;
    }
    StringTokenizer stage = new StringTokenizer(head.substring(head.lastIndexOf('|') + 1), " \t");
    return stage.hasMoreTokens()
        && QUOTING.contains(stage.nextToken())
        && !rest.startsWith(">")
        && !head.contains("* * ")
        && SINKS.stream().noneMatch(rest::contains);
  }

  private static boolean opensSentence(String head) {
    String text = head.stripLeading();
    int space = text.indexOf(' ');
    if (space < 2) {
      return !text.isEmpty() && text.charAt(0) >= 0x80;
    }
    String word = text.substring(0, space);
    return word.charAt(0) >= 0x80
        || (Character.isUpperCase(word.charAt(0))
            && word.chars().skip(1).allMatch(c -> Character.isLowerCase(c) || c == ':' || c >= 0x80)
            && !CAPITALISED_PROGRAMS.contains(word.toLowerCase(Locale.ROOT)));
  }

  /** Whether the match begins a string that a program only keeps: in a list, a variable, a test. */
  private static boolean opensData(String head) {
    int end = head.length();
    while (end > 0 && " \t\"'".indexOf(head.charAt(end - 1)) >= 0) {
      end--;
    }
    String code = head.substring(0, end).toLowerCase(Locale.ROOT);
    boolean isData =
        code.endsWith(" =")
            || code.endsWith("[")
            || code.endsWith(",")
            || (code.endsWith("(") && end > 1 && Character.isLetter(code.charAt(end - 2)));
    return isData && ACTING_CALLS.stream().noneMatch(code::contains);
  }

  /** Words in a closed pair of double quotes are an operand, and may say anything. */
  private static boolean hasProse(String text) {
    int start = 0;
    boolean inQuotes = false;
    for (int quote = text.indexOf('"'); quote >= 0; quote = text.indexOf('"', start)) {
      if (!inQuotes && PROSE.anyIn(text, start, quote)) {
        return true;
      }
      inQuotes = !inQuotes;
      start = quote + 1;
    }
    return PROSE.anyIn(text, start, text.length());
  }

  private static int count(String text, char wanted) {
    int count = 0;
    for (int at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
      count++;
    }
    return count;
  }

  /** What follows the last semicolon, {@code &&}, {@code ||}, {@code $(} or {@code &} and space. */
  private static String lastCommand(String text) {
    for (int at = text.length() - 1; at >= 0; at--) {
      char last = text.charAt(at);
      char previous = at > 0 ? text.charAt(at - 1) : ' ';
      if (last == ';'
          || (previous == '&' && (last == '&' || last == ' '))
          || (previous == '|' && last == '|')
          || (previous == '$' && last == '(')) {
        return text.substring(at + 1);
      }
    }
    return text;
  }

  private static String firstCommand(String text) {
    int end = 0;
    for (; end < text.length(); end++) {
      char next = text.charAt(end);
      if (next == ';' || next == '&' || next == '|' || next == '#') {
        break;
      }
    }
    return text.substring(0, end);
  }

  static List<String> split(String text, String delimiters) {
    List<String> words = new ArrayList<>();
    StringTokenizer tokens = new StringTokenizer(text, delimiters);
    while (tokens.hasMoreTokens()) {
      words.add(tokens.nextToken());
    }
    return words;
  }

  private static Set<String> words(String list) {
    return Set.copyOf(split(list, " "));
  }
}
