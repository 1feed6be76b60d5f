package dev.sluice.coding;

import java.nio.ByteBuffer;

/** The decompression of one format. It is fed no more after it has thrown or been stopped. */
interface Stage {
  /** Kept small because every open stream holds a buffer of this size. */
  int PIECE_BYTES = 16 * 1024;

  /** Consumes all the input and writes all that it yields, or returns false as the output did. */
  boolean decode(ByteBuffer input, Output output) throws DecodingException;

  /** Whether the input so far is a whole body. */
  boolean isComplete();

  void close();

  /** Takes the first {@code length} bytes of a piece, at least one; returns false to stop. */
  interface Output {
    boolean write(byte[] piece, int length) throws DecodingException;
  }
}
