package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Set;

/** Reads {@code application/x-www-form-urlencoded}. */
final class Form {
  private Form() {}

  /** Whether the bytes are as an encoder writes a form, so that its fields are all there is. */
  static boolean isWellFormed(byte[] content) {
    boolean hasValue = false;
    for (byte b : content) {
      if (b < 0 || !(Character.isLetterOrDigit(b) || "%+&=*._~-[]".indexOf(b) >= 0)) {
        return false;
      }
      hasValue |= b == '=';
    }
    return hasValue;
  }

  static void read(byte[] content, Set<Charset> declared, Fields fields) {
    String form = new String(content, ISO_8859_1);
    int start = 0;
    while (start < form.length()) {
      int end = form.indexOf('&', start);
      end = end < 0 ? form.length() : end;
      if (end > start) {
        String pair = form.substring(start, end);
        readPair(pair.replace('+', ' '), declared, fields);
        // A plus that was not escaped may still belong to a key.
        if (pair.indexOf('+') >= 0) {
          readPair(pair, Set.of(), fields);
        }
      }
      start = end + 1;
    }
  }

  private static void readPair(String pair, Set<Charset> declared, Fields fields) {
    int equals = pair.indexOf('=');
    byte[] name = Escapes.percent(equals < 0 ? pair : pair.substring(0, equals));
    byte[] value = Escapes.percent(equals < 0 ? "" : pair.substring(equals + 1));
    fields.add(new String(name, UTF_8), new String(value, UTF_8));
    for (Charset charset : declared) {
      if (!charset.equals(UTF_8)) {
        fields.add(new String(name, charset), new String(value, charset));
      }
    }
  }
}
