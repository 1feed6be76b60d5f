package dev.sluice.coding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Undoes the {@code Content-Encoding} of one body: gzip, deflate, br, zstd, or two of them stacked.
 *
 * <p>Any split of the body into chunks gives the same bytes. One thread at a time may use an
 * instance, though it need not always be the same one. A decoder that has thrown throws again.
 */
public interface Decoder extends AutoCloseable {
  /**
   * Returns a decoder, which the caller must close, or null if the body is not encoded.
   *
   * @param contentEncoding the header's values joined by commas
   * @throws DecodingException if a coding is unknown, or too many are stacked
   */
  static @Nullable Decoder forEncoding(@Nullable String contentEncoding) throws DecodingException {
    List<Coding> codings = contentEncoding == null ? List.of() : Coding.parse(contentEncoding);
    return codings.isEmpty() ? null : new BodyDecoder(Coding.open(codings));
  }

  /**
   * Hands the sink everything that can be decoded so far, in pieces of at most 64 KiB that are
   * valid only during the call. Does nothing once a sink has said stop.
   */
  void decode(byte[] chunk, Sink sink) throws DecodingException;

  /**
   * Throws if the body, which has now ended, was cut short. A body of no bytes at all is fine, and
   * so is one that a sink stopped.
   */
  void finish() throws DecodingException;

  /** Frees native memory. May be called again, and from a sink, which stops the decoding. */
  @Override
  void close();

  /** Receives the decoded bytes. */
  interface Sink {
    /** Returns false to stop decoding for good; {@link Decoder#decode} then returns at once. */
    boolean accept(byte[] bytes, int offset, int length);
  }
}
