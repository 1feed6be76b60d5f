package dev.sluice.extproc;

import dev.sluice.engine.Step;
import dev.sluice.http.Bytes;
import java.time.Duration;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Gets a socket's close frames to its peers, and then ends it. Confined to its stream's context.
 *
 * <p>Envoy 1.40 takes bytes for a direction only once it has sent us some in it. So a server that
 * has been silent is first made to speak. Its close comes last, since it may hang up at that, and
 * Envoy then drops what was meant for the client.
 */
final class Parting {
  /** For a silent server to speak, and again for the peers to hang up. */
  private static final Duration WAIT = Duration.ofSeconds(2);

  /** The response has begun, so Envoy sends none of this, and closes both connections. */
  static final Step.Reply RESET = new Step.Reply(403, Map.of(), Bytes.NONE);

  private final Replies request;
  private final Replies response;
  private final BiConsumer<Duration, Runnable> later;
  private final Runnable reset;
  private byte[] toClient;
  private byte[] toServer;
  private boolean awaitsServer = true;

  Parting(
      Step.Farewell farewell,
      Replies request,
      Replies response,
      BiConsumer<Duration, Runnable> later,
      Runnable reset) {
    this.request = request;
    this.response = response;
    this.later = later;
    this.reset = reset;
    toClient = farewell.toClient();
    toServer = farewell.toServer();
    if (response.hasSeenBody()) {
      proceed();
    } else if (request.hasSeenBody()) {
      request.stream(farewell.ping(), false);
      later.accept(WAIT, this::stopWaiting);
    } else {
      reset.run();
    }
  }

  /** Sends what Envoy will take by now. */
  void proceed() {
    if (response.hasSeenBody()) {
      response.stream(toClient, false);
      toClient = Bytes.NONE;
      stopWaiting();
    }
    sendToServer();
  }

  private void stopWaiting() {
    if (awaitsServer) {
      awaitsServer = false;
      sendToServer();
      later.accept(WAIT, reset);
    }
  }

  private void sendToServer() {
    if (!awaitsServer && request.hasSeenBody()) {
      request.stream(toServer, false);
      toServer = Bytes.NONE;
    }
  }
}
