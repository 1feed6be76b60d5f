package dev.sluice.websocket;

/** Bytes after which a socket cannot be read any further. */
public final class BadFrameException extends Exception {
  private static final long serialVersionUID = 1L;

  private final CloseCode code;

  BadFrameException(CloseCode code, String problem) {
    super(problem, null, false, false);
    this.code = code;
  }

  public CloseCode code() {
    return code;
  }
}
