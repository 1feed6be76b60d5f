package dev.sluice.llm;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sluice.http.Bytes;
import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The end of a text that comes in pieces. It is kept as JSON spelt it, so that an offset here is an
 * offset in an event, and an escaped pair that two events share is whole again. Offsets and
 * characters count from the start of the whole text.
 */
public final class Tail {
  /** The characters before a new piece that are read with it, sooner or later. */
  public static final int WINDOW = 1024;

  /** The text can be cut at every so many characters. */
  private static final int STRIDE = 64;

  private static final byte[] CLOSING = "\"}".getBytes(US_ASCII);

  /** Some of the text in a JSON object, whose first byte would be at the offset {@code origin}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Excerpt(byte[] json, long origin) {}

  private final byte[] opening;
  private final List<Long> marks = new ArrayList<>(List.of(0L));
  private byte[] bytes = Bytes.NONE;
  private int size;
  private long droppedMarks;
  private long characters;

  Tail(Deltas.Kind kind) {
    opening = ("{\"" + kind.name().toLowerCase(Locale.ROOT) + "\":\"").getBytes(US_ASCII);
  }

  void append(JsonValue string) {
    int length = string.end() - string.start() - 2;
    if (size + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + length, 2 * size));
    }
    System.arraycopy(string.document(), string.start() + 1, bytes, size, length);
    int end = size + length;
    while (size < end) {
      size += bytes[size] != '\\' ? 1 : bytes[size + 1] == 'u' ? 6 : 2;
      while (size < end && (bytes[size] & 0xC0) == 0x80) {
        size++;
      }
      if (++characters % STRIDE == 0) {
        marks.add(end());
      }
    }
  }

  long characters() {
    return characters;
  }

  long keptCharacters() {
    return characters - droppedMarks * STRIDE;
  }

  long end() {
    return marks.get(0) + size;
  }

  /** The offset of a character, or of one a little before it; or of the first that is kept. */
  long offsetNear(long character) {
    return marks.get((int) Math.max(0, character / STRIDE - droppedMarks));
  }

  Excerpt since(long character) {
    long start = offsetNear(character);
    int length = (int) (end() - start);
    byte[] json = Arrays.copyOf(opening, opening.length + length + CLOSING.length);
    System.arraycopy(bytes, size - length, json, opening.length, length);
    System.arraycopy(CLOSING, 0, json, opening.length + length, CLOSING.length);
    return new Excerpt(json, start - opening.length);
  }

  /** Overwrites what was redacted, so that it is not found again. */
  void mask(long from, long to) {
    Arrays.fill(bytes, (int) (from - marks.get(0)), (int) (to - marks.get(0)), (byte) '*');
  }

  /** Forgets all but two windows. */
  void slide() {
    int surplus = marks.size() - 1 - 2 * WINDOW / STRIDE;
    if (surplus > 0) {
      bytes = Arrays.copyOfRange(bytes, (int) (marks.get(surplus) - marks.get(0)), size);
      size = bytes.length;
      marks.subList(0, surplus).clear();
      droppedMarks += surplus;
    }
  }
}
