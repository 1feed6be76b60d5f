package dev.sluice.json;

/** Bytes that are not JSON which every parser would read alike. The message never quotes them. */
public final class JsonException extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean tooDeep;

  JsonException(String message, boolean tooDeep) {
    super(message, null, false, false);
    this.tooDeep = tooDeep;
  }

  public boolean isTooDeep() {
    return tooDeep;
  }
}
