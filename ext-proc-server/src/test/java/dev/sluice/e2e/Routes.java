package dev.sluice.e2e;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;

/** Adds routes to the shipped Envoy configuration. */
final class Routes {
  static final List<String> MODES = List.of("BUFFERED", "STREAMED", "FULL_DUPLEX_STREAMED");

  private Routes() {}

  /** A route for {@code /name}, ahead of the shipped one. */
  static ObjectNode add(ObjectNode config, String name) {
    ArrayNode routes = config.withArray(Gateway.ROUTES);
    ObjectNode route = routes.get(routes.size() - 1).deepCopy();
    route.put("name", name).putObject("match").put("path_separated_prefix", "/" + name);
    routes.insert(0, route);
    return route;
  }

  static ObjectNode overrides(ObjectNode route) {
    return route
        .withObject("/typed_per_filter_config/envoy.filters.http.ext_proc")
        .put(
            "@type",
            "type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExtProcPerRoute")
        .withObject("/overrides");
  }

  /** A route with the shipped processing mode, to be changed. */
  static ObjectNode processingMode(ObjectNode config, String name) {
    ObjectNode mode = config.withObject(Gateway.EXT_PROC + "/processing_mode").deepCopy();
    overrides(add(config, name)).set("processing_mode", mode);
    return mode;
  }

  /** A route {@code /REQUEST-RESPONSE} for each pair of body modes. */
  static void forEveryMode(ObjectNode config) {
    for (String request : MODES) {
      for (String response : MODES) {
        processingMode(config, request + "-" + response)
            .put("request_body_mode", request)
            .put("response_body_mode", response);
      }
    }
  }

  static Stream<String> modePaths() {
    return MODES.stream()
        .flatMap(request -> MODES.stream().map(response -> "/" + request + "-" + response));
  }
}
