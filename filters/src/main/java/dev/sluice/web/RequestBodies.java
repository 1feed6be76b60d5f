package dev.sluice.web;

import dev.sluice.http.ContentType;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Policy;

/** Reads a request body that is not JSON. */
public final class RequestBodies {
  private RequestBodies() {}

  /** One message, which holds all of the body's text. */
  public static Payload read(byte[] content, Headers request, Policy policy)
      throws UnreadableException {
    String charset = new ContentType(request.text("content-type")).foreignCharset();
    return Payload.ofText(content, charset, Direction.REQUEST);
  }
}
