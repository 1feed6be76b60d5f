package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.stream.IntStream;

/** Tells the Unicode encoding of a user's file from its first bytes. */
public final class Encodings {
  private Encodings() {}

  /**
   * Without a mark, the zeros around the first character, if it is ASCII, give the encoding away.
   */
  public static Charset detect(byte[] bytes) {
    int[] head = IntStream.range(0, 4).map(i -> i < bytes.length ? bytes[i] & 0xFF : -1).toArray();
    if (head[0] == 0 && head[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (head[2] == 0 && head[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head[0] == 0 || (head[0] == 0xFE && head[1] == 0xFF)) {
      return UTF_16BE;
    }
    return head[1] == 0 || (head[0] == 0xFF && head[1] == 0xFE) ? UTF_16LE : UTF_8;
  }
}
