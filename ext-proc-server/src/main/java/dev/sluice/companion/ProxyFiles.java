package dev.sluice.companion;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.io.Resources;
import dev.sluice.config.Address;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.config.FileText;
import dev.sluice.gateway.EnvoyConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The companion's two configurations, made from the shipped egress files. */
record ProxyFiles(String envoy, String sluice) {
  private static final String LISTENER = "/static_resources/listeners/0";
  private static final String MANAGER = LISTENER + "/filter_chains/0/filters/0/typed_config";
  private static final String HOSTS = MANAGER + "/route_config/virtual_hosts";
  private static final String CLUSTERS = "/static_resources/clusters";

  static ProxyFiles of(Proxy proxy) throws IOException, ConfigException {
    return new ProxyFiles(envoyFor(proxy.choices()), sluiceFor(proxy));
  }

  /** The IPv4 ranges that Envoy refuses. */
  List<String> refusedRanges() {
    return YamlTree.parse(envoy)
        .findPath("resolved_address_filter")
        .path("ranges")
        .valueStream()
        .map(range -> range.get("address_prefix").asText() + "/" + range.get("prefix_len").asText())
        .filter(range -> !range.contains(":"))
        .toList();
  }

  // Without the opening comment, which is about running the file by itself.
  private static String shipped(String name) throws IOException {
    return Resources.toString(Resources.getResource(EnvoyConfig.class, name), UTF_8)
        .replaceFirst("^(#.*\n)+", "");
  }

  private static String envoyFor(Choices choices) throws IOException {
    String text = shipped("egress.yaml");
    ObjectNode config = (ObjectNode) YamlTree.parse(text);
    config.withObject(LISTENER + "/address/socket_address").put("address", "0.0.0.0");
    choices.services().forEach(service -> addService(config, service));
    if (choices.originateTls()) {
      named(config.at(HOSTS + "/0/routes"), "http")
          .withObject("/route")
          .put("cluster", "internet_tls");
    }
    return YamlText.changed(text, config);
  }

  // An ordinary cluster is not subject to the address filter, so this opens one name and port only.
  private static void addService(ObjectNode config, Address service) {
    String name = service.host() + "_" + service.port();
    ObjectNode host = config.withArray(HOSTS).addObject().put("name", name);
    ArrayNode domains = host.putArray("domains").add(service.toString());
    if (service.port() == 80) {
      domains.add(service.host());
    }
    // A tunnel to a plain port would be a way around the inspection.
    String kind = service.port() == 443 ? "connect" : "http";
    ObjectNode route = named(config.at(HOSTS + "/0/routes"), kind).deepCopy();
    route.withObject("/route").put("cluster", name);
    host.putArray("routes").add(route);
    ObjectNode cluster = named(config.at(CLUSTERS), "internet").deepCopy();
    cluster.retain("name", "connect_timeout", "circuit_breakers");
    cluster.put("name", name).put("type", "STRICT_DNS").put("dns_lookup_family", "V4_PREFERRED");
    cluster
        .putObject("load_assignment")
        .put("cluster_name", name)
        .withObject("/endpoints/0/lb_endpoints/0/endpoint/address/socket_address")
        .put("address", service.host())
        .set("port_value", YamlTree.bare(service.port()));
    config.withArray(CLUSTERS).add(cluster);
  }

  private static JsonNode named(JsonNode list, String name) {
    return list.valueStream()
        .filter(item -> item.path("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static String sluiceFor(Proxy proxy) throws IOException, ConfigException {
    String shipped = shipped("egress.sluice.yaml");
    Path own = proxy.choices().config();
    String text = shipped;
    if (own != null) {
      ConfigSource.find(own, Map.of(), Map.of()).load();
      text = FileText.decode(own.toString(), Files.readAllBytes(own));
    }
    ObjectNode config =
        YamlTree.parse(text) instanceof ObjectNode stated ? stated : YamlTree.NODES.objectNode();
    if (config.path("policies").has("default") && !config.path("policies").has("egress")) {
      // No route has the default policy, whose rules would otherwise be dropped in silence.
      config.withObject("/policies/egress").put("extends", "default");
    }
    ObjectNode policy = config.withObject("/policies/egress");
    JsonNode standard = YamlTree.parse(shipped).at("/policies/egress");
    policy.putIfAbsent("protocol", standard.get("protocol"));
    policy.withObject("/egress").setAll((ObjectNode) standard.get("egress"));
    for (Address service : proxy.choices().services()) {
      ArrayNode allowed = policy.withArray("/egress/allowed_private");
      allowed.removeIf(item -> item.asText().equals(service.toString())).add(service.toString());
    }
    policy.withObject("/identity").put("bound", proxy.identity());
    String result = YamlText.changed(text, config);
    if (own != null) {
      checkAlone(own, result);
    }
    return result;
  }

  /** The pod will have this one file, and none that lie beside the user's. */
  private static void checkAlone(Path own, String text) throws IOException {
    Path folder = Files.createTempDirectory("sluice-companion");
    Path file = folder.resolve("sluice.yaml");
    try {
      ConfigSource.find(Files.writeString(file, text), Map.of(), Map.of()).load();
    } catch (ConfigException e) {
      String problems = String.valueOf(e.getMessage()).replace(file.toString(), "sluice.yaml");
      throw new IllegalArgumentException(
          own + " would not load in the companion, alone and with a bound identity:\n" + problems,
          e);
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
