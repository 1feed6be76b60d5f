package dev.sluice.web;

import dev.sluice.http.Direction;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;

/** Reads a response body that is not JSON. */
public final class ResponseTexts {
  private ResponseTexts() {}

  /**
   * One message, which holds each text that a client might make of the content.
   *
   * @param size the bytes that it stands for, as data budgets count them
   */
  public static Payload read(byte[] content, Label label, int size, MessageLimits limits)
      throws UnreadableException {
    Fields fields = new Fields(Direction.RESPONSE, limits);
    for (String text : Decodings.of(content, label, Direction.RESPONSE)) {
      // Markdown and plain text hold tags too, and clients guess at what they were sent.
      if (label.isCode() ? Markup.opens(text) : text.indexOf('<') >= 0 || text.indexOf('&') >= 0) {
        Page.read(text, fields);
      } else {
        fields.add("body", text);
      }
    }
    return fields.toPayload(size);
  }
}
