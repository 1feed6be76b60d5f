package dev.sluice.envoycheck;

import java.util.List;
import java.util.stream.Stream;

/** Limits of Envoy's that are below the size of message that the route's policy takes. */
final class BufferChecks {
  private static final long DEFAULT_CONNECTION_BYTES = 1 << 20;
  private static final long DEFAULT_WINDOW_BYTES = 16 << 20;
  private static final List<String> CODECS = List.of("AUTO", "HTTP1", "HTTP2", "HTTP3");

  private BufferChecks() {}

  static void check(Inspected inspected, int limit, Findings.About found) {
    Route route = inspected.route();
    if (inspected.bodyMode("request").equals("BUFFERED") && routeLimit(route) < limit) {
      Field manager = route.chain().config();
      String codec = manager.get("codec_type").choice(CODECS);
      if (codec.equals("AUTO") || codec.equals("HTTP1")) {
        Field at = route.chain().listener().get("per_connection_buffer_limit_bytes");
        compare(at, DEFAULT_CONNECTION_BYTES, "an HTTP/1 request", limit, found);
      }
      if (codec.equals("AUTO") || codec.equals("HTTP2")) {
        Field at = manager.get("http2_protocol_options.initial_stream_window_size");
        compare(at, DEFAULT_WINDOW_BYTES, "an HTTP/2 request", limit, found);
      }
    }
    for (HttpFilter filter : route.chain().filters()) {
      if (filter.type().equals("Buffer") && route.runs(filter)) {
        Field buffer =
            route.messagesFor(filter).stream()
                .map(message -> message.get("buffer"))
                .findFirst()
                .orElse(filter.config());
        compare(buffer.get("max_request_bytes"), 0, "a request", limit, found);
      }
    }
    Field reply = inspected.setting("grpc_service").get("envoy_grpc.max_receive_message_length");
    if (reply.number(0) > 0 && reply.number(0) <= limit) {
      found.remove(
          Check.BUFFER_LIMIT, reply, "Envoy refuses a large body that Sluice has changed.");
    }
  }

  // From 1.37 a route can raise the limit of its connection, but not lower it.
  private static long routeLimit(Route route) {
    if (EnvoyRelease.of(route.chain().proxy()).isBefore(37, 0)) {
      return 0;
    }
    return Stream.of("request_body_buffer_limit", "per_request_buffer_limit_bytes")
        .map(name -> route.entry().get(name).or(route.host().get(name)))
        .filter(Field::isSet)
        .findFirst()
        .map(field -> field.number(0))
        .orElse(0L);
  }

  private static void compare(Field at, long unset, String what, int limit, Findings.About found) {
    long bytes = at.number(unset);
    if (bytes < limit) {
      found.set(
          Check.BUFFER_LIMIT,
          at,
          "Envoy answers 413 to %s of over %s bytes%s, though Sluice takes %s."
              .formatted(what, bytes, at.isSet() ? "" : ", the default", limit),
          limit);
    }
  }
}
