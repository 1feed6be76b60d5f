package dev.sluice.envoycheck;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The listeners, routes and clusters of one Envoy, out of whichever wrapping they came in. */
final class Proxy {
  private static final int DEEPEST_WRAPPING = 12;

  /** The fields that lead from the top of a dump, or of an xDS file, to resources. */
  private static final List<String> WRAPPERS =
      List.of(
          "configs",
          "resources",
          "resource",
          "static_resources",
          "listeners",
          "static_listeners",
          "dynamic_listeners",
          "listener",
          "dynamic_route_configs",
          "route_config",
          "static_clusters",
          "dynamic_active_clusters",
          "dynamic_warming_clusters",
          "ecds_filters");

  private static final List<String> CLUSTER_FIELDS =
      List.of("load_assignment", "eds_cluster_config", "connect_timeout", "cluster_type");

  final List<Field> listeners = new ArrayList<>();
  final List<Field> rejectedUpdates = new ArrayList<>();
  final Map<String, Field> routeConfigs = new HashMap<>();
  final Map<String, Field> clusters = new HashMap<>();

  /** The typed configurations of filters that come by ECDS. */
  final Map<String, Field> discoveredFilters = new HashMap<>();

  /** Where in the file this Envoy is. */
  final Field root;

  /** Unset if the file has none. */
  Field bootstrap = Field.UNSET;

  private boolean isDump;

  private Proxy(Field root) {
    this.root = root;
  }

  /** Every Envoy in a file: egctl prints one for each pod, by namespace. */
  static List<Proxy> in(String file, List<Field> documents) {
    if (documents.isEmpty()) {
      throw Field.mistake(file, "is empty");
    }
    List<Proxy> found = search(documents, 0);
    if (found.isEmpty()) {
      Field first = documents.get(0);
      throw first.mistake(
          first.isMapping() && first.entry("apiVersion").isSet()
              ? "this is a Kubernetes object, not Envoy's configuration. Check what it becomes: 'istioctl proxy-config all POD -o json' or 'egctl config envoy-proxy all'"
              : "expected an Envoy bootstrap (static_resources), a config dump (configs) or a list of listeners");
    }
    for (Proxy proxy : found) {
      if (proxy.listeners.isEmpty()) {
        throw proxy.root.mistake(
            "there are no listeners here. Check a whole bootstrap or, if they come by xDS, the running Envoy's whole /config_dump");
      }
    }
    return found;
  }

  private static List<Proxy> search(List<Field> parts, int depth) {
    Proxy proxy = new Proxy(parts.get(0));
    parts.forEach(part -> proxy.collect(part, 0));
    if (proxy.listeners.isEmpty()) {
      proxy.listeners.addAll(proxy.bootstrap.get("static_resources.listeners").items());
    }
    if (!proxy.listeners.isEmpty()
        || !proxy.routeConfigs.isEmpty()
        || !proxy.clusters.isEmpty()
        || proxy.bootstrap.get("dynamic_resources").isSet()) {
      return List.of(proxy);
    }
    return parts.stream()
        .filter(part -> depth < 2 && part.isMapping() && !part.entry("apiVersion").isSet())
        .flatMap(part -> part.entries().stream())
        .filter(Field::isMapping)
        .flatMap(part -> search(List.of(part), depth + 1).stream())
        .toList();
  }

  private void collect(Field part, int depth) {
    if (depth > DEEPEST_WRAPPING || !(part.isList() || part.isMapping())) {
      return;
    }
    if (part.isList()) {
      part.items().forEach(item -> collect(item, depth + 1));
    } else if (part.get("filter_chains").isSet() || part.get("default_filter_chain").isSet()) {
      listeners.add(part);
    } else if (part.get("virtual_hosts").isSet() || part.type().equals("RouteConfiguration")) {
      routeConfigs.put(part.get("name").text(), part);
    } else if (part.type().equals("Cluster")
        || CLUSTER_FIELDS.stream().anyMatch(name -> part.get(name).isSet())) {
      addCluster(part);
    } else if (part.get("typed_config").isSet()) {
      discoveredFilters.put(part.get("name").text(), part.get("typed_config"));
    } else {
      unwrap(part, depth + 1);
    }
  }

  private void unwrap(Field part, int depth) {
    // A dump repeats its bootstrap's listeners and clusters, so they are not collected from here.
    if (part.get("bootstrap").isMapping()) {
      bootstrap = part.get("bootstrap");
      isDump = true;
    } else if (part.get("static_resources").isSet() || part.get("dynamic_resources").isSet()) {
      bootstrap = part;
    }
    if (part.get("error_state").isSet()) {
      rejectedUpdates.add(part);
    }
    Stream.of("clusters", "cluster")
        .flatMap(name -> part.get(name).items().stream())
        .filter(Field::isMapping)
        .forEach(this::addCluster);
    collect(part.get("active_state").or(part.get("warming_state")), depth);
    collect(part.get("ecds_filter"), depth);
    WRAPPERS.forEach(name -> collect(part.get(name), depth));
  }

  private void addCluster(Field cluster) {
    clusters.putIfAbsent(cluster.get("name").text(), cluster);
  }

  /** Whether a cluster that is not in the file does not exist. */
  boolean hasAllClusters() {
    return !clusters.isEmpty()
        && (isDump || !bootstrap.get("dynamic_resources.cds_config").isSet());
  }

  /** The source of listeners that are not in the file; unset if there is none. */
  Field missingListeners() {
    return isDump ? Field.UNSET : bootstrap.get("dynamic_resources.lds_config");
  }
}
