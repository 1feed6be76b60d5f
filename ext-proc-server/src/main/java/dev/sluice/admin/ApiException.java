package dev.sluice.admin;

import com.google.common.collect.ImmutableMap;

/** An answer of the admin API that is not 200. Its message is sent as plain text. */
public final class ApiException extends Exception {
  private static final long serialVersionUID = 1;

  private final int status;
  private final ImmutableMap<String, String> headers;

  public ApiException(int status, String message) {
    super(message);
    this.status = status;
    this.headers = ImmutableMap.of();
  }

  ApiException(int status, String message, String header, String value) {
    super(message);
    this.status = status;
    this.headers = ImmutableMap.of(header, value);
  }

  public int status() {
    return status;
  }

  ImmutableMap<String, String> headers() {
    return headers;
  }
}
