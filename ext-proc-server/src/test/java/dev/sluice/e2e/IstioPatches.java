package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** Lifts an EnvoyFilter into a plain Envoy configuration, as far as the chart's patches need. */
final class IstioPatches {
  private static final String LISTENER = "/static_resources/listeners/0";
  private static final String HOST = Gateway.HTTP + "/route_config/virtual_hosts/0";

  private IstioPatches() {}

  /** Takes from the shipped configuration all that is there for Sluice, but its cluster. */
  static void undoShippedSettings(ObjectNode envoy) {
    envoy.withObject(LISTENER).remove("per_connection_buffer_limit_bytes");
    ObjectNode http = envoy.withObject(Gateway.HTTP);
    http.remove("local_reply_config");
    http.remove("http2_protocol_options");
    http.withArray("/http_filters").remove(0);
    String name = "outbound|9002||sluice.sluice.svc.cluster.local";
    ObjectNode cluster = envoy.withObject("/static_resources/clusters/1").put("name", name);
    cluster.withObject("/load_assignment").put("cluster_name", name);
    cluster.remove("health_checks");
  }

  static void apply(JsonNode envoyFilter, ObjectNode envoy) {
    for (JsonNode patch : envoyFilter.at("/spec/configPatches")) {
      JsonNode value = patch.at("/patch/value").deepCopy();
      JsonNode filter = patch.at("/match/listener/filterChain/filter");
      String action = patch.at("/patch/operation").asText() + " " + patch.get("applyTo").asText();
      switch (action) {
        case "INSERT_BEFORE HTTP_FILTER" -> {
          ArrayNode filters = envoy.withArray(Gateway.HTTP + "/http_filters");
          assertThat(filter.at("/subFilter/name")).isEqualTo(filters.at("/0/name"));
          filters.insert(0, value);
        }
        case "MERGE LISTENER" -> {
          // Istio compares the port with the listener's own, and a sidecar's is always 15006.
          if (patch.at("/match/context").asText().equals("GATEWAY")
              || patch.at("/match/listener/portNumber").asInt(15006) == 15006) {
            merge(envoy.withObject(LISTENER), value);
          }
        }
        case "MERGE NETWORK_FILTER" -> {
          ObjectNode manager = envoy.withObject(LISTENER + "/filter_chains/0/filters/0");
          assertThat(filter.get("name")).isEqualTo(manager.get("name"));
          merge(manager, value);
        }
        case "MERGE HTTP_ROUTE" -> {
          JsonNode host = patch.at("/match/routeConfiguration/vhost");
          for (JsonNode route : envoy.at(Gateway.ROUTES)) {
            if (matches(host, envoy.at(HOST)) && matches(host.get("route"), route)) {
              merge((ObjectNode) route, value);
            }
          }
        }
        default -> throw new AssertionError("cannot lift " + action);
      }
    }
  }

  private static boolean matches(JsonNode match, JsonNode named) {
    return !match.has("name") || match.get("name").equals(named.get("name"));
  }

  private static void merge(ObjectNode target, JsonNode patch) {
    for (Map.Entry<String, JsonNode> field : patch.properties()) {
      if (field.getValue().isObject()) {
        merge(target.withObjectProperty(field.getKey()), field.getValue());
      } else {
        target.set(field.getKey(), field.getValue());
      }
    }
  }
}
