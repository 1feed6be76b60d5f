package dev.sluice.receipt;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.audit.Entry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The lines of a receipt file, for those who read them or need some. */
public final class ReceiptLines {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String NO_POLICY = "sha256:" + "0".repeat(64);

  private ReceiptLines() {}

  /** Null for a line that is no decision of Sluice's, or no receipt. It checks no signature. */
  public static @Nullable Entry entryIn(byte[] line) {
    try {
      var envelope = JSON.readTree(line);
      return envelope.path("version").asInt() == 1
          ? Records.read(envelope.path("action_record"))
          : null;
    } catch (IOException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | DateTimeException e) {
      return null;
    }
  }

  /**
   * Writes a new file that holds a whole chain, for a test or a benchmark: a session's opening,
   * these decisions and its close, under a key that is then thrown away.
   *
   * @return the public key, in hex
   */
  public static String write(Path file, Iterator<Entry> entries) throws IOException {
    SigningKey key = SigningKey.generate();
    Chain chain = new Chain(key, null);
    JsonBytes lines = new JsonBytes();
    Files.createDirectories(file.toAbsolutePath().getParent());
    try (OutputStream out = Files.newOutputStream(file, CREATE_NEW, WRITE)) {
      chain.open(lines, Instant.now(), NO_POLICY);
      while (entries.hasNext()) {
        chain.decision(lines, entries.next(), NO_POLICY);
        if (lines.size() > 1 << 16) {
          out.write(lines.copyFrom(0));
          lines.cutTo(0);
        }
      }
      chain.close(lines, "shutdown", 0, 0, Instant.now(), NO_POLICY);
      out.write(lines.copyFrom(0));
    }
    return key.id();
  }
}
