package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A passage that is just text. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Plain(byte[] bytes, int from, int to) implements Passage {
  public static Plain of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new Plain(bytes, 0, bytes.length);
  }
}
