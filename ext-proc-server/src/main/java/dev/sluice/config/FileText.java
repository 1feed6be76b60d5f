package dev.sluice.config;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/** Decodes a file in any of the encodings that YAML allows, and evens out its line ends. */
public final class FileText {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private FileText() {}

  public static String decode(String name, byte[] bytes) throws ConfigException {
    Charset charset = Encodings.detect(bytes);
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
}
