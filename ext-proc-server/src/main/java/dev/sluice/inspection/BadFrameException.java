package dev.sluice.inspection;

/** A gateway's breach of the protocol. The message is for the gateway, and quotes none of it. */
final class BadFrameException extends Exception {
  private static final long serialVersionUID = 1;

  BadFrameException(String message) {
    super(message);
  }
}
