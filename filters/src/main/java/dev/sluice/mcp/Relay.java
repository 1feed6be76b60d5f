package dev.sluice.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Bytes;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Gets an answer to a client of the 2024 transport, which reads answers only from its GET stream.
 *
 * <p>The server is sent a ping in place of the blocked request, with the answer as its id.
 * Whichever replica holds the GET stream finds that id in the server's reply, and puts the answer
 * in its place. A server could make up such an id, so what comes out is judged like anything else
 * it sends.
 */
public final class Relay {
  private static final String PREFIX = "sluice-answer:";

  private Relay() {}

  public static byte[] pingCarrying(byte[] answer) {
    String id = PREFIX + Base64.getUrlEncoder().encodeToString(answer);
    return ("{\"jsonrpc\":\"2.0\",\"id\":\"" + id + "\",\"method\":\"ping\"}").getBytes(UTF_8);
  }

  /** The answer that a server's message carries, on one line, if it carries one. */
  public static byte @Nullable [] answerIn(Payload payload) {
    String id = payload.json().getString("id");
    if (id == null || !id.startsWith(PREFIX)) {
      return null;
    }
    try {
      byte[] answer = Base64.getUrlDecoder().decode(id.substring(PREFIX.length()));
      return Bytes.contains(answer, '\r') || Bytes.contains(answer, '\n') ? null : answer;
    } catch (IllegalArgumentException notOurs) {
      return null;
    }
  }
}
