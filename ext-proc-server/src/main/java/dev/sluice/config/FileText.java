package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.stream.IntStream;

/** Decodes a file in any of the encodings that YAML allows, and evens out its line ends. */
final class FileText {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private FileText() {}

  static String decode(String name, byte[] bytes) throws ConfigException {
    Charset charset = detect(bytes);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean invalid = charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String text = decoded.flip().toString().replaceAll("\r+\n|\r", "\n");
    if (invalid) {
      throw Problems.fatal(
          name, lineAt(text, text.length()), "not valid " + charset + "; save the file as UTF-8");
    }
    return text.replaceFirst("^" + BYTE_ORDER_MARK + "+", "");
  }

  static int lineAt(String text, int index) {
    return 1 + (int) text.chars().limit(index).filter(each -> each == '\n').count();
  }

  // Without a mark, the zeros around the first character, which is ASCII, give the encoding away.
  private static Charset detect(byte[] bytes) {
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
