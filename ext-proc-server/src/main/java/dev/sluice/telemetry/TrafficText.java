package dev.sluice.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.scan.Category;
import dev.sluice.scan.Passage;
import dev.sluice.scan.Scan;
import dev.sluice.scan.Scanner;
import java.util.EnumSet;

/** Makes a name from traffic, such as a tool's, fit to be written down: short, and no secret. */
public final class TrafficText {
  private static final int LONGEST = 128;
  private static final int SCANNED = 8 * LONGEST;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Whole(byte[] bytes, int from, int to) implements Passage {}

  private TrafficText() {}

  public static String masked(String text) {
    byte[] bytes = shorten(text, SCANNED).getBytes(UTF_8);
    Scan<Whole> scan = Scanner.builtIn().begin(EnumSet.of(Category.SECRETS));
    scan.read(new Whole(bytes, 0, bytes.length));
    return scan.findings().isEmpty() ? shorten(text, LONGEST) : "[REDACTED]";
  }

  private static String shorten(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    return text.substring(
            0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length)
        + "...";
  }
}
