package dev.sluice.telemetry;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import dev.sluice.scan.Plain;
import dev.sluice.scan.Scan;
import dev.sluice.scan.Scanner;
import java.time.Duration;
import java.util.EnumSet;

/** Makes a name from traffic, such as a tool's, fit to be written down: short, and no secret. */
public final class TrafficText {
  private static final int LONGEST = 128;
  private static final int SCANNED = 8 * LONGEST;

  private record Name(Scanner scanner, String text) {}

  /** A call's method and tool are asked about several times. No secret is ever kept here. */
  private static final Cache<Name, Boolean> CLEAN =
      Caffeine.newBuilder()
          .maximumSize(4096)
          .expireAfterWrite(Duration.ofHours(1))
          .executor(Runnable::run)
          .build();

  private TrafficText() {}

  /** The text, unless the policy's rules find a secret in it. */
  public static String masked(Policy policy, String text) {
    Name name = new Name(policy.detection().scanner(), text);
    boolean isShort = text.length() <= LONGEST;
    if (text.isEmpty() || (isShort && CLEAN.getIfPresent(name) != null)) {
      return text;
    }
    Scan<Plain> scan = name.scanner.begin(EnumSet.of(Category.SECRETS));
    scan.read(Plain.of(shorten(text, SCANNED)));
    if (!scan.findings().isEmpty()) {
      return "[REDACTED]";
    }
    if (isShort) {
      CLEAN.put(name, true);
    }
    return shorten(text, LONGEST);
  }

  /**
   * Text for a terminal, or for JSON, with control and invisible characters as escapes. So is half
   * a surrogate pair, which UTF-8 cannot hold and strict readers of JSON refuse.
   */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            point -> {
              int type = Character.getType(point);
              if (type == Character.CONTROL
                  || type == Character.FORMAT
                  || type == Character.SURROGATE
                  || type == Character.LINE_SEPARATOR
                  || type == Character.PARAGRAPH_SEPARATOR) {
                Character.toString(point)
                    .chars()
                    .forEach(unit -> out.append(String.format("\\u%04x", unit)));
              } else {
                out.appendCodePoint(point);
              }
            });
    return out.toString();
  }

  /** Cuts between characters, and marks the cut. */
  public static String shorten(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    return text.substring(
            0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length)
        + "...";
  }
}
