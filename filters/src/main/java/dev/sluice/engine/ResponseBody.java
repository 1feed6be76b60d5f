package dev.sluice.engine;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Reads one kind of response body. */
interface ResponseBody {
  /** Takes a chunk as it came, and what it decoded to. */
  CompletableFuture<Step> read(byte[] chunk, Inflow.Piece piece, boolean end);

  /** Whether the next chunk must be decoded. If not, its piece is the chunk itself. */
  default boolean needsDecoding() {
    return true;
  }

  /** The stream of messages that the body has turned out to be, if it has. */
  default @Nullable MessageStream asStream() {
    return this instanceof MessageStream stream ? stream : null;
  }

  int heldBytes();
}
