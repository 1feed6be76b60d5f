package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Direction;
import dev.sluice.mcp.UnreadableException;
import java.nio.charset.Charset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The texts that a reader might make of some bytes. One reader believes the header, another the
 * byte order mark or the document's own declaration, and a third takes everything for UTF-8.
 */
final class Decodings {
  private static final int MOST_DECLARED = 2;
  private static final int DECLARATION_REACH = 4096;
  private static final int LONGEST_NAME = 40;

  /** Noise is full of shorter ones. */
  private static final int SHORTEST_RUN = 6;

  private static final char UNDECODABLE = 0xFFFD;
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private Decodings() {}

  /** Each differs from the others. Of binary data, they hold the runs of text in it. */
  static List<String> of(byte[] content, Label label, Direction direction)
      throws UnreadableException {
    boolean binary = Sniffer.isBinary(content);
    Set<Charset> charsets = declaredBy(label, direction);
    addOwn(content, charsets);
    String utf8 = new String(content, UTF_8);
    if (utf8.indexOf(UNDECODABLE) < 0) {
      // Such bytes are what they seem, and the header has only a server's default.
      charsets.removeAll(List.of(ISO_8859_1, WESTERN));
    } else if (charsets.isEmpty() && !binary) {
      charsets.add(WESTERN);
    }
    Set<String> texts = new LinkedHashSet<>();
    for (Charset charset : charsets) {
      if (!charset.equals(UTF_8)) {
        add(new String(content, charset), binary, texts);
      }
    }
    add(utf8, binary, texts);
    return List.copyOf(texts);
  }

  static Set<Charset> declaredBy(Label label, Direction direction) throws UnreadableException {
    Set<String> names = new LinkedHashSet<>(label.charsets());
    if (names.size() > MOST_DECLARED) {
      throw UnreadableException.malformed(direction, "it declares several charsets");
    }
    Set<Charset> charsets = new LinkedHashSet<>();
    for (String declared : names) {
      String name = declared.toLowerCase(Locale.ROOT).replace("'", "");
      Charset charset = named(name);
      if (charset != null) {
        charsets.add(charset);
      } else if (direction == Direction.REQUEST ? !meansNone(name) : name.endsWith("7")) {
        // Servers send all sorts of names, which clients ignore. UTF-7 is one that some know.
        throw UnreadableException.malformed(direction, "its charset is unknown");
      }
    }
    return charsets;
  }

  private static boolean meansNone(String name) {
    return name.isEmpty() || name.equals("binary");
  }

  private static void addOwn(byte[] content, Set<Charset> charsets) {
    String start = new String(content, 0, Math.min(content.length, DECLARATION_REACH), ISO_8859_1);
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      charsets.add(Charset.forName("UTF-32"));
    } else if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
      charsets.add(UTF_16);
    }
    String lower = start.toLowerCase(Locale.ROOT);
    int meta = lower.indexOf("<meta");
    Charset own =
        lower.startsWith("<?xml")
            ? namedAfter(lower, "encoding", 0)
            : meta < 0 ? null : namedAfter(lower, "charset", meta);
    if (own != null) {
      charsets.add(own);
    }
  }

  private static @Nullable Charset namedAfter(String text, String word, int from) {
    int found = text.indexOf(word, from);
    if (found < 0) {
      return null;
    }
    int start = found + word.length();
    while (start < text.length() && "= \t\r\n\"'".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    int end = start;
    while (end < text.length() && "; \t\r\n\"'/>?".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return named(text.substring(start, end));
  }

  private static @Nullable Charset named(String name) {
    if (name.length() > LONGEST_NAME) {
      return null;
    }
    for (String spelling : List.of(name, name.replace('_', '-'), name.replace("-", ""))) {
      try {
        return Charset.forName(spelling);
      } catch (IllegalArgumentException unknown) {
        // The next spelling may be known.
      }
    }
    return null;
  }

  /** A control character may end a word, or stand inside one as the zeros of UTF-16 do. */
  private static void add(String text, boolean binary, Set<String> texts) {
    if (!binary && text.chars().noneMatch(Sniffer::isControl)) {
      texts.add(text);
      return;
    }
    texts.add(runs(text, binary, true));
    texts.add(runs(text, binary, false));
  }

  private static String runs(String text, boolean binary, boolean controlsDivide) {
    StringBuilder kept = new StringBuilder();
    int runStart = 0;
    for (int at = 0; at <= text.length(); at++) {
      char c = at < text.length() ? text.charAt(at) : '\0';
      boolean control = Sniffer.isControl(c);
      if (at == text.length() || (control && controlsDivide) || (binary && c == UNDECODABLE)) {
        if (kept.length() - runStart < (binary ? SHORTEST_RUN : 1)) {
          kept.setLength(runStart);
        } else {
          runStart = kept.append('\n').length();
        }
      } else if (!control) {
        kept.append(c);
      }
    }
    return kept.toString();
  }
}
