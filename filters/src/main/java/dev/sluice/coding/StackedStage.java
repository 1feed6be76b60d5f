package dev.sluice.coding;

import java.nio.ByteBuffer;

/**
 * Two codings, one inside the other.
 *
 * <p>The sink never sees what passes between them, so its limit cannot stop an outer layer that
 * expands to endless empty blocks. The inner layer therefore has to earn its input with output.
 */
final class StackedStage implements Stage {
  private static final long FREE_BYTES = 1024 * 1024;

  /** Covers even the framing of a stream of SSE keep-alives that are flushed one by one. */
  private static final long BYTES_PER_DECODED_BYTE = 4;

  private final Stage outer;
  private final Stage inner;
  private long allowance = FREE_BYTES;

  StackedStage(Stage outer, Stage inner) {
    this.outer = outer;
    this.inner = inner;
  }

  @Override
  public boolean decode(ByteBuffer input, Output output) throws DecodingException {
    Output earning =
        (piece, length) -> {
          allowance += BYTES_PER_DECODED_BYTE * length;
          return output.write(piece, length);
        };
    return outer.decode(input, (piece, length) -> feedInner(piece, length, earning));
  }

  /** Never feeds past the allowance, so that a refusal falls on the same byte for any split. */
  private boolean feedInner(byte[] piece, int length, Output output) throws DecodingException {
    for (int offset = 0; offset < length; ) {
      if (allowance == 0) {
        throw new DecodingException(
            "the inner content coding is larger than the limit of 1 MiB plus "
                + BYTES_PER_DECODED_BYTE
                + " times its content");
      }
      int count = (int) Math.min(length - offset, allowance);
      allowance -= count;
      if (!inner.decode(ByteBuffer.wrap(piece, offset, count), output)) {
        return false;
      }
      offset += count;
    }
    return true;
  }

  @Override
  public boolean isComplete() {
    return outer.isComplete() && inner.isComplete();
  }

  @Override
  public void close() {
    outer.close();
    inner.close();
  }
}
