package dev.sluice.engine;

import dev.sluice.block.Cause;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonEnd;
import dev.sluice.json.JsonReader;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import org.jspecify.annotations.Nullable;

/**
 * Collects a body that is one message, and says when it is all there.
 *
 * <p>Under {@link Delivery#CHUNKS}, trailers may end a body with no chance left to release what is
 * held. So there a body counts as whole once it has its declared length or, with none declared,
 * once it is complete JSON-RPC. Only white space may then follow.
 */
final class WholeBody {
  /** What the latest chunk means. */
  enum Progress {
    INCOMPLETE,
    WHOLE,
    /** Harmless bytes after a body that was already whole. */
    PADDING
  }

  private final Direction direction;
  private final MessageLimits limits;
  private final boolean compressed;
  private final boolean releasesEarly;
  private final long declaredLength;
  private final Bytes wire = new Bytes();
  private final Bytes content = new Bytes();
  private final JsonEnd jsonEnd = new JsonEnd();
  private long wireBytes;
  private boolean whole;
  private @Nullable Payload parsedEarly;
  private @Nullable Cause failure;

  WholeBody(
      Direction direction,
      MessageLimits limits,
      Headers headers,
      Delivery delivery,
      boolean compressed) {
    this.direction = direction;
    this.limits = limits;
    this.compressed = compressed;
    this.releasesEarly = delivery == Delivery.CHUNKS;
    this.declaredLength = headers.number("content-length");
  }

  /** Adds a chunk and what it decoded to. The progress means nothing after a {@link #failure}. */
  Progress add(byte[] chunk, Inflow.Piece piece, boolean end) {
    byte[] decoded = piece.bytes();
    wireBytes += chunk.length;
    if (Math.max(Math.max(wireBytes, declaredLength), (long) content.size() + decoded.length)
        > limits.maxBytes()) {
      failure = Inflow.tooLarge(direction, limits.maxBytes());
    } else if (whole && !isBlank(decoded)) {
      failure =
          UnreadableException.malformed(direction, "there is more after the end of the JSON").why();
    } else {
      failure = piece.failure();
    }
    if (failure != null || whole) {
      return Progress.PADDING;
    }
    content.add(decoded);
    if (compressed) {
      wire.add(chunk);
    }
    whole =
        end
            || (releasesEarly
                && (declaredLength < 0
                    ? jsonEnd.find(decoded, 0) >= 0 && isJsonRpc()
                    : wireBytes == declaredLength));
    return whole ? Progress.WHOLE : Progress.INCOMPLETE;
  }

  private boolean isJsonRpc() {
    try {
      Payload payload = parse();
      parsedEarly = payload.hasJsonRpc() ? payload : null;
      return parsedEarly != null;
    } catch (UnreadableException e) {
      // It is judged at its end, when it may turn out to be an error page.
      return false;
    }
  }

  @Nullable Cause failure() {
    return failure;
  }

  Payload parse() throws UnreadableException {
    return parsedEarly == null ? Payload.read(content(), direction, limits) : parsedEarly;
  }

  /** The body with its content coding undone. */
  byte[] content() {
    return content.peek();
  }

  /** The body as it came. */
  byte[] wire() {
    return compressed ? wire.peek() : content();
  }

  int size() {
    return content.size();
  }

  /** Lets go of the bytes, since the exchange may stay open for hours. */
  void discard() {
    wire.clear();
    content.clear();
    parsedEarly = null;
  }

  static boolean isBlank(byte[] bytes) {
    for (byte b : bytes) {
      if (!JsonReader.isSpace(b)) {
        return false;
      }
    }
    return true;
  }
}
