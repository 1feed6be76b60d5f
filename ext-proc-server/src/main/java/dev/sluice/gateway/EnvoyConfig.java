package dev.sluice.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.net.InetAddresses;
import dev.sluice.config.Address;
import dev.sluice.policy.MessageLimits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The shipped {@code envoy-config/envoy.yaml}, with other addresses in it. */
public final class EnvoyConfig {
  private static final String HTTP =
      "/static_resources/listeners/0/filter_chains/0/filters/0/typed_config";
  private static final List<String> SYSTEM_CA_FILES =
      List.of(
          "/etc/ssl/certs/ca-certificates.crt",
          "/etc/pki/tls/certs/ca-bundle.crt",
          "/etc/ssl/cert.pem");

  private EnvoyConfig() {}

  /**
   * Builds the configuration as JSON.
   *
   * @param upstream an {@code http} or {@code https} URL with a host
   * @param bufferBytes the largest request that Envoy is to hold
   */
  public static ObjectNode of(Address listen, URI upstream, Address processor, int bufferBytes) {
    ObjectNode config = shipped(bufferBytes);
    boolean tls = "https".equalsIgnoreCase(upstream.getScheme());
    int defaultPort = tls ? 443 : 80;
    Address server =
        Address.of(upstream.getHost(), upstream.getPort() < 0 ? defaultPort : upstream.getPort());

    JsonNode listener = config.at("/static_resources/listeners/0");
    setAddress(listener, listen);
    ObjectNode serverCluster = config.withObject("/static_resources/clusters/0");
    setEndpoint(serverCluster, server);
    setEndpoint(config.withObject("/static_resources/clusters/1"), processor);
    if (tls) {
      verifyTls(serverCluster, server.host());
    }
    // A local server checks Host against DNS rebinding, so it must see the client's.
    if (!isLoopback(server.host())) {
      listener
          .withObject(
              "/filter_chains/0/filters/0/typed_config/route_config/virtual_hosts/0/routes/0/route")
          .put("host_rewrite_literal", upstream.getRawAuthority());
    }
    return config;
  }

  /** Adds a twin of the route for WebSocket upgrades, which Envoy cannot buffer. */
  public static ObjectNode withWebSocket(ObjectNode config) {
    ArrayNode routes = config.withArray(HTTP + "/route_config/virtual_hosts/0/routes");
    ObjectNode twin = routes.get(routes.size() - 1).deepCopy();
    twin.withArray("/match/headers")
        .addObject()
        .put("name", "upgrade")
        .putObject("string_match")
        .put("exact", "websocket")
        .put("ignore_case", true);
    twin.withArray("/route/upgrade_configs").addObject().put("upgrade_type", "websocket");
    ObjectNode mode =
        config.withObject(HTTP + "/http_filters/0/typed_config/processing_mode").deepCopy();
    twin.withObject("/typed_per_filter_config/envoy.filters.http.ext_proc")
        .put(
            "@type",
            "type.googleapis.com/envoy.extensions.filters.http.ext_proc.v3.ExtProcPerRoute")
        .putObject("overrides")
        .set("processing_mode", mode.put("request_body_mode", "FULL_DUPLEX_STREAMED"));
    routes.insert(routes.size() - 1, twin);
    return config;
  }

  /**
   * Puts before the others a route from a path prefix to a plain HTTP server, without the prefix.
   */
  public static void addRoute(
      ObjectNode config, String route, String prefix, String cluster, Address server) {
    ArrayNode routes = config.withArray(HTTP + "/route_config/virtual_hosts/0/routes");
    ObjectNode added = routes.get(routes.size() - 1).deepCopy();
    added.put("name", route).putObject("match").put("prefix", prefix);
    added.withObject("/route").put("cluster", cluster).put("prefix_rewrite", "/");
    routes.insert(0, added);
    ArrayNode clusters = config.withArray("/static_resources/clusters");
    ObjectNode target = clusters.get(0).deepCopy();
    target.put("name", cluster).withObject("/load_assignment").put("cluster_name", cluster);
    setEndpoint(target, server);
    clusters.add(target);
  }

  private static ObjectNode shipped(int bufferBytes) {
    try (InputStream yaml = requireNonNull(EnvoyConfig.class.getResourceAsStream("envoy.yaml"))) {
      String text =
          new String(yaml.readAllBytes(), UTF_8)
              .replace(
                  Integer.toString(MessageLimits.DEFAULT.maxBytes()),
                  Integer.toString(bufferBytes));
      return new ObjectMapper()
          .valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void setEndpoint(ObjectNode cluster, Address address) {
    setAddress(cluster.at("/load_assignment/endpoints/0/lb_endpoints/0/endpoint"), address);
    if (!InetAddresses.isInetAddress(address.host())) {
      cluster.put("type", "LOGICAL_DNS").put("dns_lookup_family", "ALL");
    }
  }

  private static void setAddress(JsonNode owner, Address address) {
    owner
        .withObject("/address/socket_address")
        .put("address", address.host())
        .put("port_value", address.port());
  }

  private static void verifyTls(ObjectNode cluster, String host) {
    boolean named = !InetAddresses.isInetAddress(host);
    ObjectNode context =
        cluster
            .putObject("transport_socket")
            .put("name", "envoy.transport_sockets.tls")
            .putObject("typed_config")
            .put(
                "@type",
                "type.googleapis.com/envoy.extensions.transport_sockets.tls.v3.UpstreamTlsContext");
    if (named) {
      context.put("sni", host);
    }
    // Envoy stops at TLS 1.2 for upstreams unless told otherwise.
    context
        .withObject("/common_tls_context/tls_params")
        .put("tls_maximum_protocol_version", "TLSv1_3");
    ObjectNode validation = context.withObject("/common_tls_context/validation_context");
    validation.putObject("trusted_ca").put("filename", trustedCaFile());
    validation
        .putArray("match_typed_subject_alt_names")
        .addObject()
        .put("san_type", named ? "DNS" : "IP_ADDRESS")
        .putObject("matcher")
        .put("exact", host);
  }

  private static String trustedCaFile() {
    return Stream.concat(
            Stream.ofNullable(System.getenv("SSL_CERT_FILE")), SYSTEM_CA_FILES.stream())
        .filter(file -> Files.isReadable(Path.of(file)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "no CA certificates found for an https upstream; set SSL_CERT_FILE"));
  }

  private static boolean isLoopback(String host) {
    return InetAddresses.isInetAddress(host)
        ? InetAddresses.forString(host).isLoopbackAddress()
        : host.equalsIgnoreCase("localhost");
  }
}
