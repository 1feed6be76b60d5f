package dev.sluice.envoycheck;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One way into a listener.
 *
 * @param config of the HTTP connection manager, or of the TCP proxy, that ends the chain
 */
record Chain(
    Proxy proxy,
    Field listener,
    Field entry,
    Field config,
    boolean http,
    List<HttpFilter> filters) {

  static List<Chain> of(Proxy proxy, Field listener) {
    List<Field> entries = new ArrayList<>(listener.get("filter_chains").items());
    entries.addAll(listener.get("default_filter_chain").items());
    List<Chain> chains = new ArrayList<>();
    for (Field entry : entries) {
      for (Field filter : entry.get("filters").items()) {
        Field any =
            filter.get("config_discovery").isSet()
                ? proxy.discoveredFilters.getOrDefault(
                    filter.get("name").text(), filter.get("config_discovery.default_config"))
                : filter.get("typed_config");
        boolean http = any.type().equals("HttpConnectionManager");
        if (http || any.type().equals("TcpProxy")) {
          List<HttpFilter> filters = filtersIn(any.message().get("http_filters"), proxy);
          chains.add(new Chain(proxy, listener, entry, any.message(), http, filters));
        }
      }
    }
    return chains;
  }

  static List<HttpFilter> filtersIn(Field list, Proxy proxy) {
    return list.items().stream().map(entry -> HttpFilter.of(entry, proxy)).toList();
  }

  /** Unset if the routes come by xDS, and are not in the file. */
  Field routeConfig() {
    return config.get("rds").isSet()
        ? proxy.routeConfigs.getOrDefault(
            config.get("rds.route_config_name").text(), config.get("route_config"))
        : config.get("route_config");
  }

  /** The routes that lead to a server, once for each weighted cluster. */
  List<Route> routes() {
    List<Route> routes = new ArrayList<>();
    for (Field host : routeConfig().get("virtual_hosts").items()) {
      for (Field route : host.get("routes").items()) {
        Field weighted = route.get("route.weighted_clusters.clusters");
        if (route.get("route").isSet()) {
          for (Field share : weighted.isSet() ? weighted.items() : List.of(weighted)) {
            routes.add(new Route(this, host, route, share));
          }
        }
      }
    }
    return routes;
  }

  /** The clusters that a TCP proxy leads to. */
  List<String> tcpClusters() {
    return Stream.concat(
            Stream.of(config.get("cluster")),
            config.get("weighted_clusters.clusters").items().stream().map(c -> c.get("name")))
        .map(Field::text)
        .toList();
  }

  String label() {
    Field name = listener.get("name").or(listener.get("address.socket_address.port_value"));
    return name.isSet() ? "listener " + Field.quote(name.text()) : "unnamed listener";
  }
}
