package dev.sluice.signature;

/** Why a signature does not count. The caller reads the message, so it holds no traffic. */
public final class BadSignatureException extends Exception {
  private static final long serialVersionUID = 1;

  BadSignatureException(String why) {
    super(why, null, false, false);
  }

  public String why() {
    return String.valueOf(getMessage());
  }
}
