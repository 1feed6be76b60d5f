package dev.sluice.coding;

/** A body cannot be decoded. The message gives the cause, and never quotes traffic. */
public final class DecodingException extends Exception {
  private static final long serialVersionUID = 1L;

  DecodingException(String message) {
    super(message);
  }

  DecodingException(String message, Throwable cause) {
    super(message, cause);
  }
}
