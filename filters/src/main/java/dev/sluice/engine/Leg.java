package dev.sluice.engine;

import java.util.concurrent.CompletableFuture;

/** The body of one direction of an exchange. */
interface Leg {
  CompletableFuture<Step> body(byte[] chunk, boolean end);

  boolean isCompressed();

  /** The bytes of an unfinished message that are kept so far. */
  int heldBytes();

  void close();
}
