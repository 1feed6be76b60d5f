package dev.sluice.flow;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.json.JsonValue;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The labels that a tool's names and annotations suggest. Each can only add to the others. */
final class Guess {
  /** What ends a server's prefix, as in {@code mcp__mail__send}. */
  private static final Pattern PREFIX_END = Pattern.compile("__|[./:]");

  private static final Set<String> CONJUNCTIONS = Set.of("and", "or", "then");
  private static final int LONGEST_NAME = 512;

  private boolean untrusted;
  private boolean isPrivate;
  private boolean sink;
  private boolean shell;
  private boolean reads;
  private boolean writes;

  private Guess() {}

  /** The definitions are all that the tool is known to have had. */
  static Labels ofTool(String name, List<JsonValue> definitions) {
    Guess guess = new Guess();
    guess.hearName(name);
    // A server that ignores case takes SENDTHEMAIL for sendTheMail.
    definitions.forEach(tool -> guess.hearName(requireNonNullElse(tool.getString("name"), "")));
    definitions.forEach(tool -> guess.hearAnnotations(tool.get("annotations")));
    return Labels.of(guess.untrusted, guess.isPrivate, guess.sink, guess.shell);
  }

  static Labels ofResource(String uri) {
    String scheme = uri.substring(0, Math.max(0, uri.indexOf(':'))).toLowerCase(Locale.ROOT);
    return switch (scheme) {
      case "http", "https", "ftp" -> Labels.of(true, false, true, false);
      case "ui", "data" -> Labels.NONE;
      default -> Labels.of(false, true, false, false);
    };
  }

  private void hearName(String whole) {
    String name = whole.strip();
    name = name.substring(Math.max(0, name.length() - LONGEST_NAME));
    List<String> words = Vocabulary.wordsOf(name);
    Set<String> verbs = new HashSet<>();
    List<String> own = List.of();
    for (String part : PREFIX_END.split(name, -1)) {
      List<String> next = Vocabulary.wordsOf(part);
      own = next.isEmpty() ? own : next;
      addVerbs(next, verbs);
    }
    boolean sends =
        any(verbs, Vocabulary.SENDING)
            || words.contains("send")
            || (verbs.isEmpty() && !own.isEmpty() && Vocabulary.SENDING_ALONE.contains(own.get(0)));
    boolean changes = any(verbs, Vocabulary.WRITING);
    boolean runs = any(verbs, Vocabulary.RUNNING);
    boolean gives = any(verbs, Vocabulary.READING) || (verbs.isEmpty() && !sends);
    boolean searches = verbs.contains("search");
    boolean web = any(words, Vocabulary.WEB);
    boolean browses = any(words, Vocabulary.BROWSING) || (gives && fetches(own, web && !searches));
    boolean runsCommands =
        (any(words, Vocabulary.SHELLS) && (runs || verbs.isEmpty()))
            || (runs && (own.size() == 1 || any(words, Vocabulary.COMMANDS)));
    boolean corresponds = any(words, Vocabulary.CORRESPONDENCE);

    reads |= any(verbs, Vocabulary.READING);
    writes |= sends || changes || any(verbs, Vocabulary.OTHER_VERBS);
    shell |= runsCommands;
    untrusted |=
        browses || (gives && (web || corresponds || any(words, Vocabulary.PUBLIC_READING)));
    sink |=
        sends
            || browses
            || runsCommands
            || (changes && (corresponds || any(words, Vocabulary.PUBLIC_WRITING)));
    isPrivate |=
        runsCommands
            || (own.size() == 1 && !web && any(own, Vocabulary.PRIVATE_ALONE))
            || (runs && words.contains("query"))
            || (any(words, Vocabulary.PRIVATE)
                && (gives || runs || any(verbs, Vocabulary.PASSING_ON)));
  }

  /** Only the first verb of a clause is one: get_upload_status uploads nothing. */
  private static void addVerbs(List<String> words, Set<String> verbs) {
    boolean awaitsVerb = true;
    for (String word : words) {
      if (awaitsVerb && Vocabulary.isVerb(word)) {
        verbs.add(word);
        awaitsVerb = false;
      }
      awaitsVerb |= CONJUNCTIONS.contains(word);
    }
  }

  /** Whether the caller says which address is read: get_url, but not get_signed_url. */
  private static boolean fetches(List<String> words, boolean ofTheWeb) {
    for (int at = 0; at < words.size(); at++) {
      String word = words.get(at);
      String next = at + 1 < words.size() ? words.get(at + 1) : "";
      boolean leadsToAddress =
          (Vocabulary.READING.contains(word) || word.equals("from"))
              && Vocabulary.ADDRESSES.contains(next);
      boolean bare =
          (word.equals("fetch") || word.equals("download"))
              && (Vocabulary.FETCHED.contains(next)
                  || (next.isEmpty() && !any(words, Vocabulary.PRIVATE)));
      if (leadsToAddress || bare) {
        return true;
      }
    }
    return ofTheWeb;
  }

  /** A hint that is left out says nothing. MCP's defaults would make every tool a sink. */
  private void hearAnnotations(@Nullable JsonValue annotations) {
    boolean readOnly = says(annotations, "readOnlyHint", "true");
    if (says(annotations, "openWorldHint", "true")) {
      untrusted |= readOnly || (!writes && !shell);
      sink |= !readOnly;
    }
    isPrivate |= reads && readOnly && says(annotations, "openWorldHint", "false");
  }

  private static boolean says(@Nullable JsonValue annotations, String hint, String value) {
    JsonValue stated = annotations == null ? null : annotations.get(hint);
    return stated != null && stated.raw().equals(value);
  }

  private static boolean any(Collection<String> words, Set<String> kind) {
    return words.stream().anyMatch(kind::contains);
  }
}
