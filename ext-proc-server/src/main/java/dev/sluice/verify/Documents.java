package dev.sluice.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into JSON documents, one a line or each indented over several, in bounded memory.
 * The stream is UTF-8, or UTF-16 with a byte-order mark.
 */
final class Documents {
  static final int LONGEST = 1 << 20;

  /** Unless it is wide, the text holds a byte in each character, so that bad UTF-8 has a line. */
  record Document(Place place, String undecoded, boolean isWide) {
    String text() throws Invalid {
      Invalid.unless(
          !undecoded.startsWith("\u001f\u008b"), "compressed with gzip: pipe it through zcat");
      Invalid.unless(undecoded.length() <= LONGEST, "longer than 1 MiB, which no receipt is");
      Invalid.unless(undecoded.indexOf(0) < 0, "holds zero bytes: damaged, or not text in UTF-8");
      if (isWide) {
        return undecoded;
      }
      try {
        return UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(undecoded.getBytes(ISO_8859_1)))
            .toString();
      } catch (CharacterCodingException e) {
        throw new Invalid("not UTF-8: damaged, or saved in another encoding");
      }
    }
  }

  private final String file;
  private final Reader reader;
  private final boolean isWide;
  private final char[] buffer = new char[16 * 1024];
  private int position;
  private int limit;
  private long line = 1;

  Documents(String file, InputStream stream) throws IOException {
    this.file = file;
    PushbackInputStream in = new PushbackInputStream(stream, 3);
    byte[] start = in.readNBytes(3);
    String mark = HexFormat.of().formatHex(start);
    if (!mark.equals("efbbbf")) {
      in.unread(start);
    }
    isWide = mark.startsWith("fffe") || mark.startsWith("feff");
    reader = new InputStreamReader(in, isWide ? UTF_16 : ISO_8859_1);
  }

  @Nullable Document next() throws IOException {
    while (peek() == ' ' || peek() == '\t' || isLineEnd(peek())) {
      take();
    }
    if (peek() < 0) {
      return null;
    }
    Place place = new Place(file, line);
    StringBuilder text = new StringBuilder(1024);
    Strings strings = new Strings();
    int depth = 0;
    while (peek() >= 0 && text.length() <= LONGEST) {
      char c = take();
      // A brace that starts a line starts a document, so a torn line does not swallow the next.
      if (isLineEnd(c) && (depth <= 0 || strings.isInside() || peek() == '{')) {
        break;
      }
      if (!strings.holds(c)) {
        depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      }
      text.append(c);
    }
    return new Document(place, text.toString(), isWide);
  }

  private static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  private int peek() throws IOException {
    if (position == limit) {
      position = 0;
      limit = reader.read(buffer);
    }
    return limit < 0 ? -1 : buffer[position];
  }

  private char take() throws IOException {
    char c = buffer[position++];
    if (c == '\n' || (c == '\r' && peek() != '\n')) {
      line++;
    }
    return c;
  }
}
