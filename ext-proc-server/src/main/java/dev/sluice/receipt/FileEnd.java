package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The last whole receipt in a file, of either version.
 *
 * @param last null if there is none
 * @param length where its line ends; whatever follows is torn
 */
record FileEnd(@Nullable Link last, long length) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final int BLOCK = 8192;
  private static final int LONGEST_LINE = 4 << 20;

  /** Fails for a receipt of a newer version. */
  static FileEnd of(Path file) throws IOException {
    try (FileChannel in = FileChannel.open(file, READ)) {
      // A loss of power can leave whole lines of rubbish, and not only part of one.
      for (long end = startOfLine(in, in.size()); end > 0; ) {
        long start = startOfLine(in, end - 1);
        Link link = end - start > LONGEST_LINE ? null : linkIn(read(in, start, end - 1), file);
        if (link != null) {
          return new FileEnd(link, end);
        }
        end = start;
      }
      return new FileEnd(null, 0);
    }
  }

  private static long startOfLine(FileChannel in, long before) throws IOException {
    for (long end = before; end > 0; end -= BLOCK) {
      long start = Math.max(0, end - BLOCK);
      byte[] block = read(in, start, end);
      for (int i = block.length - 1; i >= 0; i--) {
        if (block[i] == '\n') {
          return start + i + 1;
        }
      }
    }
    return 0;
  }

  static byte[] read(FileChannel in, long start, long end) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(end - start)];
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    while (rest.hasRemaining()) {
      if (in.read(rest, start + rest.position()) < 0) {
        throw new IOException("a receipt file became shorter while it was read");
      }
    }
    return bytes;
  }

  /** Lines are stored in their canonical form, so a receipt's hash is that of its line. */
  private static @Nullable Link linkIn(byte[] line, Path file) throws IOException {
    JsonNode receipt;
    try {
      receipt = JSON.readTree(new String(line, UTF_8));
    } catch (JacksonException torn) {
      return null;
    }
    if (receipt.path("version").asInt() > 1
        || receipt.at("/action_record/version").asInt() > 1
        || receipt.path("receipt_version").asInt() > 2) {
      throw new IOException(file + " has a newer format than this Sluice knows");
    }
    boolean v2 = receipt.has("receipt_version");
    JsonNode seq = receipt.at(v2 ? "/chain_seq" : "/action_record/chain_seq");
    String key = receipt.at(v2 ? "/signature/signer_key_id" : "/signer_key").asText();
    return seq.isIntegralNumber() && key.matches("[0-9a-f]{64}")
        ? new Link(seq.asLong(), new Digests().hexOf(ByteBuffer.wrap(line)), key)
        : null;
  }
}
