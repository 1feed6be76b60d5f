package dev.sluice.web;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.parser.Parser;

/**
 * Cuts HTML or XML into tags and text, in one pass. It builds no tree, which for a hostile page
 * takes many times the page's size. The source is always scanned as well, so where this disagrees
 * with a browser, no text is lost.
 */
final class Markup {
  private static final int MOST_ATTRIBUTES = 64;
  private static final String CDATA = "<![CDATA[";

  private static final List<String> EMPHASIS =
      List.of("b>", "code>", "em>", "i>", "mark>", "q>", "strong>");

  /** In HTML, nothing in these is a tag until their own end. */
  private static final Set<String> VERBATIM =
      Set.of("script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes");

  /** Entities are left as they are written. */
  interface Reader {
    default void open(String name, Map<String, String> attributes, boolean empty) {}

    default void close(String name) {}

    default void text(String text) {}

    default void comment(String text) {}

    /** All that is inside a script, a style or the like. */
    default void verbatim(String name, String text) {}
  }

  private final String source;
  private final boolean html;
  private final Reader reader;
  private int at;

  private Markup(String source, boolean html, Reader reader) {
    this.source = source;
    this.html = html;
    this.reader = reader;
  }

  static void readHtml(String source, Reader reader) {
    new Markup(source, true, reader).read();
  }

  static void readXml(String source, Reader reader) {
    new Markup(source, false, reader).read();
  }

  /** Whether a text begins with a tag. */
  static boolean opens(String text) {
    return text.chars().filter(c -> c > ' ' && c != 0xFEFF).findFirst().orElse(0) == '<';
  }

  static String withoutEntities(String text) {
    return text.indexOf('&') < 0 ? text : Parser.unescapeEntities(text, false);
  }

  /**
   * Drops the tags of emphasis that stand between a phrase and its quotation marks, by which the
   * rules tell a mention from an order. One that divides two words stays.
   */
  static String withoutEmphasis(String text) {
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (int open = text.indexOf('<'); open >= 0; open = text.indexOf('<', open + 1)) {
      int start = text.startsWith("/", open + 1) ? open + 2 : open + 1;
      for (String tag : EMPHASIS) {
        int end = start + tag.length();
        if (text.startsWith(tag, start) && !(isInWord(text, open - 1) && isInWord(text, end))) {
          kept.append(text, from, open);
          from = end;
        }
      }
    }
    return from == 0 ? text : kept.append(text, from, text.length()).toString();
  }

  /** Beside another tag, which may be dropped too, it cannot be told. */
  private static boolean isInWord(String text, int at) {
    return at >= 0
        && at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || "<>".indexOf(text.charAt(at)) >= 0);
  }

  /** Drops whatever looks like a tag, as the crudest of readers does. */
  static String withoutTags(String text) {
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (int open = nextTag(text, 0); open < text.length(); open = nextTag(text, from)) {
      int close = text.indexOf('>', open);
      if (close < 0) {
        break;
      }
      kept.append(text, from, open);
      from = close + 1;
    }
    return from == 0 ? text : kept.append(text, from, text.length()).toString();
  }

  private static int nextTag(String text, int from) {
    int open = text.indexOf('<', from);
    while (open >= 0 && open + 1 < text.length()) {
      char next = text.charAt(open + 1);
      if (Character.isLetter(next) || "/!?_".indexOf(next) >= 0) {
        return open;
      }
      open = text.indexOf('<', open + 1);
    }
    return text.length();
  }

  private void read() {
    while (at < source.length()) {
      int tag = nextTag(source, at);
      if (tag > at) {
        reader.text(source.substring(at, tag));
        at = tag;
      } else if (source.startsWith("<!--", at)) {
        readComment();
      } else if (source.startsWith(CDATA, at)) {
        reader.text(withoutTags(takeUntil(CDATA.length(), "]]>")));
      } else if (source.charAt(at + 1) == '!' || source.charAt(at + 1) == '?') {
        reader.comment(takeUntil(2, ">"));
      } else {
        readTag();
      }
    }
  }

  private String takeUntil(int skipped, String closer) {
    int start = at + skipped;
    int end = source.indexOf(closer, start);
    at = end < 0 ? source.length() : end + closer.length();
    return source.substring(start, end < 0 ? source.length() : end);
  }

  private void readComment() {
    int start = at + "<!--".length();
    // The dashes that open a comment may also close it.
    int end = source.indexOf("--", start - 2);
    while (end >= 0 && !source.startsWith(">", end + 2) && !source.startsWith("!>", end + 2)) {
      end = source.indexOf("--", end + 1);
    }
    reader.comment(source.substring(start, end < 0 ? source.length() : Math.max(start, end)));
    at = end < 0 ? source.length() : source.indexOf('>', end) + 1;
  }

  private void readTag() {
    boolean closing = source.charAt(at + 1) == '/';
    at += closing ? 2 : 1;
    String name = cased(takeWord("/>"));
    Map<String, String> attributes = readAttributes();
    boolean empty = source.charAt(at - 1) == '/';
    at++;
    if (closing) {
      reader.close(name);
      return;
    }
    reader.open(name, attributes, empty);
    if (html && !empty && VERBATIM.contains(name) && at < source.length()) {
      int end = source.indexOf("</", at);
      while (end >= 0 && !source.regionMatches(true, end + 2, name, 0, name.length())) {
        end = source.indexOf("</", end + 2);
      }
      end = end < 0 ? source.length() : end;
      reader.verbatim(name, source.substring(at, end));
      at = end;
    }
  }

  private Map<String, String> readAttributes() {
    Map<String, String> attributes = new HashMap<>();
    while (skipSpace() && source.charAt(at) != '>') {
      String name = cased(takeWord("/>="));
      if (name.isEmpty()) {
        at++;
        continue;
      }
      String value = "";
      if (skipSpace() && source.charAt(at) == '=') {
        at++;
        boolean quoted = skipSpace() && "\"'".indexOf(source.charAt(at)) >= 0;
        value = quoted ? takeUntil(1, source.substring(at, at + 1)) : takeWord(">");
      }
      if (attributes.size() < MOST_ATTRIBUTES) {
        attributes.putIfAbsent(name, value);
      }
    }
    return attributes;
  }

  /** Whether anything is left. */
  private boolean skipSpace() {
    while (at < source.length() && source.charAt(at) <= ' ') {
      at++;
    }
    return at < source.length();
  }

  private String takeWord(String enders) {
    int start = at;
    while (at < source.length()
        && source.charAt(at) > ' '
        && enders.indexOf(source.charAt(at)) < 0) {
      at++;
    }
    return source.substring(start, at);
  }

  private String cased(String name) {
    return html ? name.toLowerCase(Locale.ROOT) : name;
  }
}
