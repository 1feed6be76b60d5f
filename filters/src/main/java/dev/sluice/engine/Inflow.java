package dev.sluice.engine;

import static java.util.Objects.requireNonNull;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.coding.Decoder;
import dev.sluice.coding.DecodingException;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.mcp.UnreadableException;
import org.jspecify.annotations.Nullable;

/** Undoes a body's content coding, chunk by chunk, within the size limit. */
final class Inflow {
  /**
   * What one chunk decoded to.
   *
   * @param failure why nothing can be read after these bytes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Piece(byte[] bytes, @Nullable Cause failure) {}

  private final Direction direction;
  private final int maxBytes;
  private @Nullable Decoder decoder;
  private @Nullable Cause unsupported;

  Inflow(Headers headers, Direction direction, int maxBytes) {
    this.direction = direction;
    this.maxBytes = maxBytes;
    try {
      decoder = Decoder.forEncoding(headers.get("content-encoding"));
    } catch (DecodingException e) {
      unsupported = undecodable(e).withStatus(direction == Direction.REQUEST ? 415 : 403);
    }
  }

  static Cause tooLarge(Direction direction, int maxBytes) {
    String limit = " is larger than the limit of " + maxBytes + " bytes (limits.max_message_size)";
    return direction == Direction.REQUEST
        ? new Cause(BlockReason.DATA_BUDGET, "the request" + limit).withStatus(413)
        : new Cause(BlockReason.RESPONSE_SIZE, "the server's message" + limit);
  }

  /** Why the headers alone show that this body cannot be read, if they do. */
  @Nullable Cause unsupported() {
    return unsupported;
  }

  boolean isCompressed() {
    return decoder != null;
  }

  Piece decode(byte[] chunk, boolean end) {
    if (decoder == null) {
      return new Piece(chunk, null);
    }
    Bytes decoded = new Bytes();
    try {
      decoder.decode(
          chunk,
          (bytes, offset, length) ->
              decoded.add(bytes, offset, offset + length).size() <= maxBytes);
      if (decoded.size() > maxBytes) {
        return new Piece(decoded.take(), tooLarge(direction, maxBytes));
      }
      if (end) {
        decoder.finish();
      }
      return new Piece(decoded.take(), null);
    } catch (DecodingException e) {
      return new Piece(decoded.take(), undecodable(e));
    }
  }

  private Cause undecodable(DecodingException e) {
    return direction == Direction.REQUEST
        ? UnreadableException.malformed(direction, requireNonNull(e.getMessage())).why()
        : new Cause(
            BlockReason.COMPRESSED_RESPONSE,
            "the server's response cannot be decompressed: " + e.getMessage());
  }

  void close() {
    if (decoder != null) {
      decoder.close();
    }
  }
}
