package dev.sluice.offline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.Encodings;
import dev.sluice.json.Utf8;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A user's file as UTF-8 without a byte-order mark, whichever Unicode encoding it was saved in. */
final class Input implements AutoCloseable {
  private static final int SNIFFED = 4;

  private final BufferedReader reader;

  /** How the reader's characters become UTF-8 again. Bytes that were UTF-8 stay as they were. */
  private final Charset back;

  Input(InputStream source) throws IOException {
    PushbackInputStream in = new PushbackInputStream(source, SNIFFED);
    byte[] head = in.readNBytes(SNIFFED);
    in.unread(head);
    Charset charset = Encodings.detect(head);
    boolean utf8 = charset.equals(UTF_8);
    reader = new BufferedReader(new InputStreamReader(in, utf8 ? ISO_8859_1 : charset));
    back = utf8 ? ISO_8859_1 : UTF_8;
  }

  /**
   * The next line without its end, or null at the end of the input. Keeps {@code most + 1}
   * characters.
   */
  byte @Nullable [] line(int most) throws IOException {
    StringBuilder line = new StringBuilder();
    int next = reader.read();
    if (next < 0) {
      return null;
    }
    for (; next >= 0 && next != '\n' && next != '\r'; next = reader.read()) {
      if (line.length() <= most) {
        line.append((char) next);
      }
    }
    reader.mark(1);
    if (next == '\r' && reader.read() != '\n') {
      reader.reset();
    }
    return encode(line);
  }

  /** All of it, or a little more than {@code most} characters if there are more. */
  byte[] rest(int most) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    for (int read = reader.read(buffer);
        read >= 0 && text.length() <= most;
        read = reader.read(buffer)) {
      text.append(buffer, 0, read);
    }
    return encode(text);
  }

  // On every line, since files that were joined have a mark at each seam.
  private byte[] encode(StringBuilder text) {
    byte[] bytes = text.toString().getBytes(back);
    int mark = Utf8.bomLength(bytes);
    return mark == 0 ? bytes : Arrays.copyOfRange(bytes, mark, bytes.length);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
