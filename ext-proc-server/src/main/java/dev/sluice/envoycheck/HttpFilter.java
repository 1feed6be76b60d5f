package dev.sluice.envoycheck;

import java.util.List;
import java.util.stream.Stream;

/**
 * One of a connection manager's filters.
 *
 * @param entry its place in the list of filters
 * @param type the short name of its configuration's type; empty if the file does not have it
 * @param matcher set if the filter is wrapped in a matcher, which can skip it
 */
record HttpFilter(Field entry, String type, Field config, Field matcher) {
  private static final String EXT_PROC = "ExternalProcessor";

  static HttpFilter of(Field entry, Proxy proxy) {
    Field any = entry.get("typed_config");
    if (entry.get("config_discovery").isSet()) {
      any =
          proxy.discoveredFilters.getOrDefault(
              entry.get("name").text(), entry.get("config_discovery.default_config"));
    }
    Field matcher = Field.UNSET;
    if (any.type().equals("ExtensionWithMatcher")) {
      matcher = any.message().get("xds_matcher").or(any.message().get("matcher"));
      any = any.message().get("extension_config.typed_config");
    }
    return new HttpFilter(entry, any.type(), any.message(), matcher);
  }

  String name() {
    return entry.get("name").text();
  }

  boolean isExtProc() {
    return type.equals(EXT_PROC);
  }

  boolean isRouter() {
    return type.equals("Router") || name().equals("envoy.filters.http.router");
  }

  /** Whether the filter's configuration comes by ECDS, and is not in the file. */
  boolean isUnknown() {
    return type.isEmpty() && entry.get("config_discovery").isSet();
  }

  /** The names by which a user may know an ext_proc filter. */
  List<String> names() {
    return Stream.concat(
            Stream.of(name(), config.get("stat_prefix").text()),
            namesOf(config.get("grpc_service")).stream())
        .toList();
  }

  static List<String> namesOf(Field grpcService) {
    return Stream.of("envoy_grpc.cluster_name", "envoy_grpc.authority", "google_grpc.target_uri")
        .map(name -> grpcService.get(name).text())
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
