package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Headers;
import dev.sluice.mcp.UnreadableException;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One part of a multipart body. Its texts have a character a byte. */
record Part(String head, Headers headers, String content) {
  private static final int MOST_HEADER_LINES = 64;

  static Part of(String text) throws UnreadableException {
    int line = 0;
    for (int lines = 0; lines <= MOST_HEADER_LINES; lines++) {
      int end = text.indexOf('\n', line);
      // The empty line of a part without content is the one before the next boundary.
      if (line == text.length() || end == line || (end == line + 1 && text.charAt(line) == '\r')) {
        String head = unfolded(text.substring(0, line));
        return new Part(head, headersIn(head), end < 0 ? "" : text.substring(end + 1));
      }
      if (end < 0) {
        break;
      }
      line = end + 1;
    }
    throw Multipart.broken("has a part whose headers do not end");
  }

  private static String unfolded(String head) {
    return head.replace("\r\n", "\n").replace("\n ", " ").replace("\n\t", " ");
  }

  private static Headers headersIn(String head) throws UnreadableException {
    Headers headers = new Headers();
    for (String line : head.lines().limit(2L * MOST_HEADER_LINES).toList()) {
      int colon = line.indexOf(':');
      if (colon <= 0) {
        throw Multipart.broken("has a part with a malformed header");
      }
      headers.add(line.substring(0, colon).strip(), line.substring(colon + 1).strip());
    }
    return headers;
  }

  /** The name of the form field, if it is one. */
  String name() {
    String name = new Parameters(headers.text("content-disposition")).first("name");
    return name.isEmpty() ? "part" : new String(name.getBytes(ISO_8859_1), UTF_8);
  }

  /** The headers, file name included, with the escapes undone that the scanner does not know. */
  String readableHead() {
    String plain = new String(head.getBytes(ISO_8859_1), UTF_8);
    return head.contains("=?")
        ? plain + new String(Escapes.quotedPrintable(head.replace("?= =?", "")), UTF_8)
        : plain;
  }

  /** The content with its transfer encoding undone, or null if it has none. */
  byte @Nullable [] decoded() throws UnreadableException {
    return switch (headers.text("content-transfer-encoding").toLowerCase(Locale.ROOT)) {
      case "", "7bit", "8bit", "binary" -> null;
      case "quoted-printable" -> Escapes.quotedPrintable(content);
      case "base64" -> base64();
      default -> throw Multipart.broken("has a part in an unknown transfer encoding");
    };
  }

  private byte[] base64() throws UnreadableException {
    try {
      return Base64.getMimeDecoder().decode(content);
    } catch (IllegalArgumentException e) {
      throw Multipart.broken("has a part that is not the base64 it claims to be");
    }
  }
}
