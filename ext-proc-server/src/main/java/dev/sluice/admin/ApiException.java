package dev.sluice.admin;

/** An answer of the admin API that is not 200. Its message is sent as plain text. */
public final class ApiException extends Exception {
  private static final long serialVersionUID = 1;

  private final int status;

  public ApiException(int status, String message) {
    super(message);
    this.status = status;
  }

  int status() {
    return status;
  }
}
