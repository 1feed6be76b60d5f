package dev.sluice.coding;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** One DEFLATE stream, bare or in the zlib wrapper. */
final class Inflation {
  private final Inflater inflater;
  private final byte[] piece = new byte[Stage.PIECE_BYTES];

  Inflation(boolean bare) {
    inflater = new Inflater(bare);
  }

  /** As {@link Stage#decode}, but leaves in the input whatever follows the end of the stream. */
  boolean inflate(ByteBuffer input, Stage.Output output) throws DecodingException {
    inflater.setInput(input);
    while (!inflater.finished()) {
      int length;
      try {
        length = inflater.inflate(piece);
      } catch (DataFormatException e) {
        throw new DecodingException("the deflate data is corrupt", e);
      }
      if (inflater.needsDictionary()) {
        throw new DecodingException("the deflate data needs a preset dictionary");
      }
      if (length > 0 && !output.write(piece, length)) {
        return false;
      }
      if (length < piece.length && !input.hasRemaining()) {
        break;
      }
    }
    return true;
  }

  boolean isFinished() {
    return inflater.finished();
  }

  long bytesWritten() {
    return inflater.getBytesWritten();
  }

  void reset() {
    inflater.reset();
  }

  void close() {
    inflater.end();
  }
}
