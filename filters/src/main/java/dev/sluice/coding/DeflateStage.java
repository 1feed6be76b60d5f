package dev.sluice.coding;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The deflate coding: zlib-wrapped as RFC 9110 asks, or bare as some servers send it. */
final class DeflateStage implements Stage {
  private final ByteBuffer start = ByteBuffer.allocate(2);
  private @Nullable Inflation inflation;

  @Override
  public boolean decode(ByteBuffer input, Output output) throws DecodingException {
    if (inflation == null) {
      while (start.hasRemaining()) {
        if (!input.hasRemaining()) {
          return true;
        }
        start.put(input.get());
      }
      inflation = new Inflation(!isZlibHeader(Short.toUnsignedInt(start.getShort(0))));
      if (!inflation.inflate(start.flip(), output)) {
        return false;
      }
    }
    if (!inflation.inflate(input, output)) {
      return false;
    }
    if (input.hasRemaining()) {
      throw new DecodingException("bytes follow the end of the deflate data");
    }
    return true;
  }

  /** RFC 1950: method 8, a window of at most 32 KiB, and check bits that make a multiple of 31. */
  private static boolean isZlibHeader(int header) {
    return (header & 0x8f00) == 0x0800 && header % 31 == 0;
  }

  @Override
  public boolean isComplete() {
    return inflation != null && inflation.isFinished();
  }

  @Override
  public void close() {
    if (inflation != null) {
      inflation.close();
    }
  }
}
