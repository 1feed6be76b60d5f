package dev.sluice.access;

import dev.sluice.address.Percent;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A string from traffic, and what servers may take it for if it is a path or a URI. */
final class Readings {
  private static final int MOST_DECODINGS = 3;
  private static final int LONGEST_SCHEME = 32;

  private final String written;
  private final String decoded;
  private final Set<String> all = new LinkedHashSet<>();

  Readings(String written) {
    this.written = written;
    this.decoded = decode(written);
  }

  String written() {
    return written;
  }

  /** Whether it may lead out of the folder in which it seems to be. */
  boolean mayEscape() {
    if (decoded.indexOf('\0') >= 0 || !Percent.decode(decoded).equals(decoded)) {
      return true;
    }
    for (int at = decoded.indexOf(".."); at >= 0; at = decoded.indexOf("..", at + 1)) {
      // Java's servlet containers drop what follows a semicolon, and Windows a trailing space.
      if ((at == 0 || "/:=".indexOf(decoded.charAt(at - 1)) >= 0)
          && (at + 2 == decoded.length() || "/;?# ".indexOf(decoded.charAt(at + 2)) >= 0)) {
        return true;
      }
    }
    return false;
  }

  Set<String> all() {
    if (!all.isEmpty()) {
      return all;
    }
    all.addAll(List.of(written, upTo(decoded, "\0")));
    for (String text : List.of(upTo(decoded, "\0"), upTo(decoded, "\0?#"))) {
      String usual = usual(text);
      all.add(usual);
      if (usual.contains("/")) {
        all.add(usual.endsWith("/") ? usual.substring(0, usual.length() - 1) : usual + "/");
      }
      if (text.regionMatches(true, 0, "file:", 0, "file:".length())) {
        all.add("file://" + tidyPath("/" + text.substring("file:".length())));
      }
    }
    return all;
  }

  /** The one spelling that the other ways to write this have in common. */
  String usual() {
    return usual(decoded);
  }

  /** Where the scheme's colon is, or -1. One letter is a drive, and no scheme. */
  static int schemeEnd(String text) {
    int colon = text.indexOf(':');
    return colon > 1
            && colon <= LONGEST_SCHEME
            && text.startsWith("/", colon + 1)
            && text.indexOf('/') > colon
        ? colon
        : -1;
  }

  static String upTo(String text, String delimiters) {
    int end = 0;
    while (end < text.length() && delimiters.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return text.substring(0, end);
  }

  private static String usual(String text) {
    int colon = schemeEnd(text);
    if (colon < 0) {
      return tidyPath(text);
    }
    String scheme = text.substring(0, colon).toLowerCase(Locale.ROOT);
    int start = colon + 1;
    while (text.startsWith("/", start)) {
      start++;
    }
    String authority = upTo(text.substring(start), "/?#");
    String path = text.substring(start + authority.length());
    if (scheme.equals("file")) {
      // Many servers ignore the host of a file.
      return "file://" + tidyPath(start - colon == 3 ? path : "/" + authority + path);
    }
    String host = authority.substring(authority.lastIndexOf('@') + 1);
    host = without(without(host, scheme.equals("https") ? ":443" : ":80"), ".");
    return scheme + "://" + host + tidyPath(path);
  }

  private static String without(String text, String suffix) {
    return text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
  }

  private static String tidyPath(String path) {
    if (!path.contains("/")) {
      return path;
    }
    List<String> kept = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      if (segment.equals("..") && !kept.isEmpty()) {
        kept.remove(kept.size() - 1);
      } else if (!segment.isEmpty() && !segment.equals(".") && !segment.equals("..")) {
        kept.add(segment);
      }
    }
    return (path.startsWith("/") ? "/" : "") + String.join("/", kept);
  }

  // URL parsers drop tabs and line breaks wherever they stand, and take a backslash for a slash.
  private static String decode(String text) {
    String decoded = withoutBreaks(text);
    for (int i = 0; i < MOST_DECODINGS; i++) {
      decoded = Percent.decode(decoded);
    }
    return withoutBreaks(decoded).replace('\\', '/').trim().strip()
        + (decoded.indexOf('\0') >= 0 ? "\0" : "");
  }

  private static String withoutBreaks(String text) {
    return text.replace("\t", "").replace("\n", "").replace("\r", "");
  }
}
