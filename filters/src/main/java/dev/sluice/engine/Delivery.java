package dev.sluice.engine;

/** How a gateway hands over one direction's body, and so what can be held back. */
public enum Delivery {
  /** In one piece, while the gateway holds the headers. */
  WHOLE,
  /** In chunks, after the headers have left. The last chunk may not be known as such. */
  CHUNKS,
  /** In chunks, while the headers wait for as long as the engine says. */
  DUPLEX
}
