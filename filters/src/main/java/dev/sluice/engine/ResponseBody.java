package dev.sluice.engine;

import java.util.concurrent.CompletableFuture;

/** Reads one kind of response body. */
interface ResponseBody {
  /** Takes a chunk as it came, and what it decoded to. */
  CompletableFuture<Step> read(byte[] chunk, Inflow.Piece piece, boolean end);

  int heldBytes();
}
