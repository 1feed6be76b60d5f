package dev.sluice.coding;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;

/** The zstd coding: one or more frames, skippable ones too. */
final class ZstdStage implements Stage {
  /** 8 MiB, the most that RFC 9659 lets a sender use. */
  private static final int MAX_WINDOW_LOG = 23;

  private static final int MAX_HEADER_BYTES = 18;

  private final ZstdDecompressCtx zstd = new ZstdDecompressCtx().setLongMax(MAX_WINDOW_LOG);
  private final byte[] piece = new byte[PIECE_BYTES];
  private long readOfFrame;
  private boolean frameEnded;

  @Override
  public boolean decode(ByteBuffer input, Output output) throws DecodingException {
    int length = 0;
    while (input.hasRemaining() || (length == piece.length && !frameEnded)) {
      length = step(input);
      if (length > 0 && !output.write(piece, length)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Fills the piece as far as one call does, and returns its length.
   *
   * <p>A header goes in byte by byte. Given more at once, the library takes short cuts that pass
   * over the window limit, for a small frame and for the formats from before RFC 8878, and the
   * outcome would depend on how the body was split.
   */
  private int step(ByteBuffer input) throws DecodingException {
    int count = readOfFrame < MAX_HEADER_BYTES ? Math.min(1, input.remaining()) : input.remaining();
    ByteBuffer source = input.slice(input.position(), count);
    ByteBuffer target = ByteBuffer.wrap(piece);
    try {
      frameEnded = zstd.decompressByteBufferStream(target, source);
    } catch (ZstdException e) {
      throw new DecodingException(problem(Math.abs(e.getErrorCode())), e);
    }
    input.position(input.position() + source.position());
    readOfFrame = frameEnded ? 0 : readOfFrame + source.position();
    return target.position();
  }

  private static String problem(long errorCode) {
    if (errorCode == Zstd.errFrameParameterWindowTooLarge()) {
      return "the zstd window is larger than the limit of 8 MiB";
    }
    return errorCode == Zstd.errPrefixUnknown()
        ? "other bytes stand where a zstd frame should"
        : "the zstd data is corrupt";
  }

  @Override
  public boolean isComplete() {
    return frameEnded;
  }

  @Override
  public void close() {
    zstd.close();
  }
}
