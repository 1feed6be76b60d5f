package dev.sluice.flow;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words by which a tool's name gives its labels away. Nouns are in the singular. */
final class Vocabulary {
  static final Set<String> READING =
      words(
          "get read list search find fetch query retrieve load view show lookup open cat grep glob"
              + " describe export dump select check recall extract download");
  static final Set<String> SENDING =
      words("send post publish upload forward share reply push submit notify invite broadcast");

  /** Verbs of sending whose object is not in the call, but read by the tool. */
  static final Set<String> PASSING_ON = words("upload forward share");

  static final Set<String> WRITING = words("create add update write edit put set append insert");
  static final Set<String> RUNNING = words("run exec execute eval start");
  static final Set<String> OTHER_VERBS =
      words("delete remove move rename copy close draft mark archive count validate generate");

  /** Nouns that are verbs of sending in a name that has no other verb. */
  static final Set<String> SENDING_ALONE = words("email mail tweet sms comment webhook");

  /** Each both brings a page in and takes a URL out. */
  static final Set<String> BROWSING =
      words("browse browser navigate visit scrape crawl curl wget http puppeteer playwright");

  static final Set<String> WEB = words("web webpage website internet online");
  static final Set<String> ADDRESSES = words("url uri link");
  static final Set<String> FETCHED = words("page html markdown txt json content site");
  static final Set<String> SHELLS = words("bash shell sh zsh powershell terminal");
  static final Set<String> COMMANDS = words("command cmd script code python process");

  /** What others write, and others read. */
  static final Set<String> CORRESPONDENCE =
      words(
          "issue comment pull pr ticket review discussion email mail gmail inbox message sms chat"
              + " channel slack discord tweet post gist webhook");

  static final Set<String> PUBLIC_READING =
      words("feed rss news article brave bing duckduckgo tavily wikipedia reddit");
  static final Set<String> PUBLIC_WRITING = words("github gitlab jira");
  static final Set<String> PRIVATE =
      words(
          "file filesystem directory folder document drive notebook note memory email mail gmail"
              + " inbox calendar contact customer employee patient payroll invoice secret credential"
              + " password vault env database db sql postgres sqlite mysql table record private"
              + " internal confidential");

  /** Whole names, as coding agents and database servers have them. */
  static final Set<String> PRIVATE_ALONE = words("read cat grep glob query");

  private static final Set<String> ALL =
      Stream.of(
              READING,
              SENDING,
              WRITING,
              RUNNING,
              OTHER_VERBS,
              SENDING_ALONE,
              BROWSING,
              WEB,
              ADDRESSES,
              FETCHED,
              SHELLS,
              COMMANDS,
              CORRESPONDENCE,
              PUBLIC_READING,
              PUBLIC_WRITING,
              PRIVATE)
          .flatMap(Set::stream)
          .collect(Collectors.toUnmodifiableSet());
  private static final int LONGEST_COMPOUND = 24;

  private Vocabulary() {}

  static boolean isVerb(String word) {
    return Stream.of(READING, SENDING, WRITING, RUNNING, OTHER_VERBS)
        .anyMatch(verbs -> verbs.contains(word));
  }

  /** A name's words in the singular, with two that are run together, as in sendmail, apart. */
  static List<String> wordsOf(String name) {
    return NameWords.of(name).stream().flatMap(Vocabulary::parts).toList();
  }

  private static Stream<String> parts(String word) {
    if (!ALL.contains(singular(word)) && word.length() <= LONGEST_COMPOUND) {
      for (int at = 1; at < word.length(); at++) {
        String second = singular(word.substring(at));
        if (ALL.contains(word.substring(0, at)) && ALL.contains(second)) {
          return Stream.of(word.substring(0, at), second);
        }
      }
    }
    return Stream.of(singular(word));
  }

  private static String singular(String word) {
    String stem = word.replaceFirst("ies$", "y").replaceFirst("s$", "");
    // The plural of a verb, as in "shares" or "replies", is a noun.
    return ALL.contains(stem) && (!isVerb(stem) || stem.equals("post")) ? stem : word;
  }

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" ", -1));
  }
}
