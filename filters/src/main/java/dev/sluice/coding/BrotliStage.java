package dev.sluice.coding;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.decoder.DecoderJNI;
import com.aayushatharva.brotli4j.decoder.DecoderJNI.Status;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The br coding. The format (RFC 7932) limits its window to 16 MiB. */
final class BrotliStage implements Stage {
  private final DecoderJNI.Wrapper brotli;
  private final byte[] piece = new byte[PIECE_BYTES];

  BrotliStage() throws IOException {
    Brotli4jLoader.ensureAvailability();
    brotli = new DecoderJNI.Wrapper(PIECE_BYTES);
  }

  @Override
  public boolean decode(ByteBuffer input, Output output) throws DecodingException {
    while (input.hasRemaining()) {
      if (isComplete()) {
        throw corrupt();
      }
      int count = Math.min(input.remaining(), PIECE_BYTES);
      brotli.getInputBuffer().clear().put(input.slice(input.position(), count));
      input.position(input.position() + count);
      brotli.push(count);
      if (!drain(output)) {
        return false;
      }
    }
    return true;
  }

  private boolean drain(Output output) throws DecodingException {
    boolean pulled = false;
    while (true) {
      Status status = brotli.getStatus();
      if (status == Status.ERROR) {
        throw corrupt();
      } else if (status == Status.NEEDS_MORE_OUTPUT || brotli.hasOutput()) {
        ByteBuffer decoded = brotli.pull(PIECE_BYTES);
        int length = decoded.remaining();
        decoded.get(piece, 0, length);
        if (length > 0 && !output.write(piece, length)) {
          return false;
        }
        pulled = true;
      } else if (status == Status.DONE || (status == Status.NEEDS_MORE_INPUT && !pulled)) {
        return true;
      } else {
        // After a pull the library asks for input even when it stopped halfway through a copy.
        brotli.push(0);
        pulled = false;
      }
    }
  }

  /** The library does not tell the two causes apart. */
  private static DecodingException corrupt() {
    return new DecodingException("the Brotli data is corrupt, or bytes follow its end");
  }

  @Override
  public boolean isComplete() {
    return brotli.getStatus() == Status.DONE;
  }

  @Override
  public void close() {
    brotli.destroy();
  }
}
