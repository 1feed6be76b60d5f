package dev.sluice.testkit;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.BrotliOutputStream;
import com.aayushatharva.brotli4j.encoder.Encoder;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Compresses bodies as a server would. A coding is a {@code Content-Encoding} value: gzip, deflate,
 * br, zstd, identity, or several of them joined by commas.
 */
public final class Compress {
  private Compress() {}

  /** Returns a complete body. */
  public static byte[] whole(String coding, byte[] plain) {
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    try (OutputStream out = open(coding, wire)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return wire.toByteArray();
  }

  /** Returns one flushed chunk for each piece, and then one more that ends the stream. */
  public static List<byte[]> flushed(String coding, List<byte[]> pieces) {
    List<byte[]> chunks = new ArrayList<>();
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    try (OutputStream out = open(coding, wire)) {
      for (byte[] piece : pieces) {
        out.write(piece);
        out.flush();
        chunks.add(wire.toByteArray());
        wire.reset();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    chunks.add(wire.toByteArray());
    return chunks;
  }

  private static OutputStream open(String coding, OutputStream wire) throws IOException {
    String[] names = coding.split(",", -1);
    OutputStream out = wire;
    for (int i = names.length - 1; i >= 0; i--) {
      out =
          switch (names[i].trim().toLowerCase(Locale.ROOT)) {
            case "identity" -> out;
            case "gzip", "x-gzip" -> new GZIPOutputStream(out, /* syncFlush= */ true);
            case "deflate" -> new DeflaterOutputStream(out, /* syncFlush= */ true);
            case "br" -> brotli(out);
            case "zstd" -> new ZstdOutputStream(out).setChecksum(true);
            default -> throw new IllegalArgumentException("unknown content coding: " + names[i]);
          };
    }
    return out;
  }

  private static OutputStream brotli(OutputStream next) throws IOException {
    Brotli4jLoader.ensureAvailability();
    return new BrotliOutputStream(next, new Encoder.Parameters().setQuality(4)) {
      // Unlike the other streams, this one does not pass a flush on by itself.
      @Override
      public void flush() throws IOException {
        super.flush();
        next.flush();
      }
    };
  }
}
