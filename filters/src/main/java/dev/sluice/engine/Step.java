package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Bytes;
import dev.sluice.http.HeaderEdits;
import java.util.Map;

/** What the gateway is to do after handing the engine some headers or bytes. */
@SuppressWarnings("ArrayRecordComponent") // Steps are carried out, never compared.
public sealed interface Step {
  /**
   * Carry on.
   *
   * @param edits to add to those of earlier steps; none come once the headers have left
   * @param holdHeaders whether more edits may follow; if so, the body is empty
   * @param body the bytes to pass on now, in place of those handed over
   */
  record Forward(HeaderEdits edits, boolean holdHeaders, byte[] body) implements Step {
    static Forward hold(HeaderEdits edits) {
      return new Forward(edits, true, Bytes.NONE);
    }

    static Forward pass(HeaderEdits edits, byte[] body) {
      return new Forward(edits, false, body);
    }
  }

  /**
   * Send these bytes, the client's first, and pass on nothing more. Then give the peers a moment to
   * hang up, and end the exchange. Only a gateway that {@linkplain Inspection#carryTunnel carries
   * tunnels} gets this.
   *
   * @param ping bytes that may go to the server ahead of the others, and that it must answer
   */
  record Farewell(byte[] toClient, byte[] toServer, byte[] ping) implements Step {}

  /** End the exchange with this response, or cut it off if a response has begun. */
  record Reply(int status, Map<String, String> headers, byte[] body) implements Step {
    /** A public document, which browser clients read too. */
    static Reply of(String json) {
      return new Reply(
          200,
          Map.of("content-type", "application/json", "access-control-allow-origin", "*"),
          json.getBytes(UTF_8));
    }
  }
}
