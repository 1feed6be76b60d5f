package dev.sluice.suggest;

import dev.sluice.address.HostPattern;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which names from traffic can stand in a draft for themselves alone, and how they are written. */
final class Names {
  /** No name is cut shorter than this, and a cut one ends in dots. */
  private static final int SHORTEST_CUT = 127;

  private static final Pattern HOST =
      Pattern.compile("([a-z0-9._-]+|\\[[0-9a-f]*:[0-9a-f:]*])(:\\d{1,5})?");

  private Names() {}

  /** Why the text on record may not be the name, or would mislead a reviewer; else null. */
  static @Nullable String faultOf(String name) {
    if (name.contains("REDACTED")) {
      return "is masked in the trail";
    }
    if (name.length() > SHORTEST_CUT && name.endsWith("...")) {
      return "is shortened in the trail";
    }
    boolean isPlain = name.equals(name.strip()) && name.codePoints().allMatch(Names::isVisible);
    return isPlain ? null : "has invisible characters";
  }

  private static boolean isVisible(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.PRIVATE_USE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> point == ' ' || !Character.isSpaceChar(point);
    };
  }

  /** A glob has no escapes, and one that looks like a list does not load. */
  static boolean isOwnGlob(String name) {
    return !name.isEmpty()
        && !name.contains(" - ")
        && name.chars().noneMatch(c -> c == '*' || c == '?' || c == ',');
  }

  static boolean isOneHost(String host) {
    return HOST.matcher(host).matches() && HostPattern.parse(host) != null;
  }

  /** A YAML string in ASCII, so that look-alike letters show, with no variable in it. */
  static String inYaml(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int point : text.replace("${", "$${").codePoints().toArray()) {
      if (point == '"' || point == '\\') {
        out.append('\\').appendCodePoint(point);
      } else if (point >= ' ' && point <= '~') {
        out.appendCodePoint(point);
      } else {
        out.append((point > Character.MAX_VALUE ? "\\U%08X" : "\\u%04X").formatted(point));
      }
    }
    return out.append('"').toString();
  }

  /** A CEL string, for a text that has no {@linkplain #faultOf fault}. */
  static String inCel(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
