package dev.sluice.extproc;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.Delivery;
import dev.sluice.http.Direction;
import io.envoyproxy.envoy.extensions.filters.http.ext_proc.v3.ProcessingMode.BodySendMode;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingRequest;
import io.envoyproxy.envoy.service.ext_proc.v3.ProtocolConfiguration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the Envoy settings under which bytes would pass unread, and tells the operator of them. */
final class EnvoySettings {
  private static final Logger LOG = LoggerFactory.getLogger(EnvoySettings.class);
  private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final Map<BodySendMode, Delivery> DELIVERIES =
      Map.of(
          BodySendMode.BUFFERED,
          Delivery.WHOLE,
          BodySendMode.STREAMED,
          Delivery.CHUNKS,
          BodySendMode.FULL_DUPLEX_STREAMED,
          Delivery.DUPLEX);

  /** NONE gets this far only with a CONNECT, whose bytes are not read anyway. */
  private static final Set<BodySendMode> FOR_TUNNELS =
      Set.of(BodySendMode.FULL_DUPLEX_STREAMED, BodySendMode.NONE);

  static final String NO_ADDRESS =
      "Envoy sent no client address, so unnamed callers share their rate limits. Add source.address to the ext_proc filter's request_attributes";
  static final String HELD_EVENTS =
      "Envoy holds an SSE stream back until it ends. Set processing_mode.response_body_mode to FULL_DUPLEX_STREAMED";
  static final String TUNNEL_MODES =
      "Refusing an upgrade or a CONNECT. To carry it, set request_body_mode and response_body_mode to FULL_DUPLEX_STREAMED in the ext_proc processing_mode of its route";

  /** When each piece of advice was last logged. There are only a few. */
  private final Map<String, Long> lastLogged = new ConcurrentHashMap<>();

  static Delivery delivery(BodySendMode mode) {
    return mode == BodySendMode.NONE ? Delivery.DUPLEX : requireNonNull(DELIVERIES.get(mode));
  }

  /** What to change, if the first message of a stream shows that it cannot be inspected. */
  static @Nullable String problemWith(ProcessingRequest first) {
    if (first.getObservabilityMode()) {
      return "set observability_mode to false: with it on, Envoy ignores every verdict. To observe only, give the policy 'mode: monitor'";
    }
    if (!first.hasRequestHeaders()) {
      return headersSkipped(Direction.REQUEST);
    }
    if (!first.hasProtocolConfig()) {
      return "upgrade Envoy to 1.34 or later: this one does not say how it sends bodies (protocol_config)";
    }
    ProtocolConfiguration modes = first.getProtocolConfig();
    if (skipsBytes(modes) && carriesTunnels(modes) && isConnect(first)) {
      return null;
    }
    if (!DELIVERIES.containsKey(modes.getRequestBodyMode())) {
      return "set processing_mode.request_body_mode to BUFFERED; it is "
          + modes.getRequestBodyMode();
    }
    if (!DELIVERIES.containsKey(modes.getResponseBodyMode())) {
      return "set processing_mode.response_body_mode to FULL_DUPLEX_STREAMED; it is "
          + modes.getResponseBodyMode();
    }
    return null;
  }

  /**
   * Under BUFFERED, Envoy waits for an end that never comes. Under STREAMED, some releases hang.
   */
  static boolean carriesTunnels(ProtocolConfiguration modes) {
    return FOR_TUNNELS.contains(modes.getRequestBodyMode())
        && FOR_TUNNELS.contains(modes.getResponseBodyMode());
  }

  private static boolean skipsBytes(ProtocolConfiguration modes) {
    return modes.getRequestBodyMode() == BodySendMode.NONE
        || modes.getResponseBodyMode() == BodySendMode.NONE;
  }

  private static boolean isConnect(ProcessingRequest first) {
    return EnvoyFacts.headers(first.getRequestHeaders().getHeaders())
        .text(":method")
        .equals("CONNECT");
  }

  static String headersSkipped(Direction direction) {
    return "set processing_mode."
        + direction.name().toLowerCase(Locale.ROOT)
        + "_header_mode to SEND";
  }

  static String trailersAfterHeldBytes(Direction direction) {
    return "set processing_mode."
        + direction.name().toLowerCase(Locale.ROOT)
        + "_body_mode to FULL_DUPLEX_STREAMED: under STREAMED, trailers ended a body whose last bytes could no longer be sent";
  }

  void refused(String fix) {
    if (isDue(fix)) {
      LOG.error(
          "Refusing traffic that could not be inspected. In Envoy's ext_proc filter, {}.", fix);
    }
  }

  void advise(String advice) {
    if (isDue(advice)) {
      LOG.warn("{}.", advice);
    }
  }

  private boolean isDue(String message) {
    long now = System.nanoTime();
    Long last = lastLogged.putIfAbsent(message, now);
    return last == null || (now - last > QUIET_NANOS && lastLogged.replace(message, last, now));
  }
}
