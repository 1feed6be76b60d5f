package dev.sluice.e2e;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.Address;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The files in {@code envoy-config/}, run as text with only their ports and CA file changed. */
final class Examples {
  static final Path FOLDER = Checkout.root().resolve("envoy-config");
  static final String SNIPPET = "snippet.yaml";

  private static final Pattern PORT = Pattern.compile("(port_value\"?: *)(\\d+)");
  private static final String CA_FILE = "{filename: /etc/envoy/mcp-ca.crt}";
  private static final String WITHOUT_SLUICE =
      """
      static_resources:
        listeners:
          - address: {socket_address: {address: 127.0.0.1, port_value: 8080}}
            filter_chains:
              - filters:
                  - name: envoy.filters.network.http_connection_manager
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
                      stat_prefix: own
                      route_config:
                        virtual_hosts:
                          - name: own
                            domains: ["*"]
                            routes: [{match: {prefix: /}, route: {cluster: own}}]
                      http_filters:
                        - name: envoy.filters.http.router
                          typed_config:
                            "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router
        clusters:
          - name: own
            load_assignment:
              cluster_name: own
              endpoints:
                - lb_endpoints:
                    - endpoint: {address: {socket_address: {address: 127.0.0.1, port_value: 3001}}}
      """;

  private Examples() {}

  static String read(String name) {
    return read(FOLDER.resolve(name));
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<JsonNode> documents(String yaml) {
    List<JsonNode> documents = new ArrayList<>();
    for (Object document : new Load(LoadSettings.builder().build()).loadAllFromString(yaml)) {
      if (document != null) {
        documents.add(new ObjectMapper().valueToTree(document));
      }
    }
    return documents;
  }

  static ObjectNode parse(String yaml) {
    return (ObjectNode) documents(yaml).get(0);
  }

  /** A whole Envoy configuration: the file, or for the snippet, a plain one with it pasted in. */
  static String whole(String name) {
    if (!name.equals(SNIPPET)) {
      return read(name);
    }
    ObjectNode envoy = parse(WITHOUT_SLUICE);
    for (var part : parse(read(SNIPPET)).properties()) {
      JsonNode place =
          envoy.at(
              switch (part.getKey()) {
                case "http_filters" -> Gateway.HTTP + "/http_filters";
                case "clusters" -> "/static_resources/clusters";
                case "server_cluster" -> "/static_resources/clusters/1";
                case "route" -> Gateway.ROUTES + "/0/route";
                case "http_connection_manager" -> Gateway.HTTP;
                case "listener" -> "/static_resources/listeners/0";
                default -> throw new AssertionError("where does this go? " + part.getKey());
              });
      if (place instanceof ArrayNode list) {
        part.getValue().forEach(item -> list.insert(list.size() - 1, item));
      } else {
        ((ObjectNode) place).setAll((ObjectNode) part.getValue());
      }
    }
    return envoy.toString();
  }

  static String trusting(Path caFile, String configuration) {
    return configuration.replace(
        CA_FILE, "{inline_string: \"" + read(caFile).replace("\n", "\\n") + "\"}");
  }

  /** Starts Envoy with the servers in place of ports 3001 and up. Any other port is left closed. */
  static Envoy start(
      Envoy.Release release,
      String configuration,
      Address listen,
      Address processor,
      URI... servers) {
    Map<Integer, Integer> ports =
        new HashMap<>(Map.of(8080, listen.port(), 9002, processor.port()));
    for (int i = 0; i < servers.length; i++) {
      ports.put(3001 + i, servers[i].getPort());
    }
    IntUnaryOperator move = port -> ports.computeIfAbsent(port, other -> Loopback.freePort());
    String moved =
        PORT.matcher(configuration)
            .replaceAll(port -> port.group(1) + move.applyAsInt(Integer.parseInt(port.group(2))));
    return Envoy.start(release, moved, listen.port());
  }

  static Gateway gateway(Envoy.Release release, String name, String sluiceYaml, URI server) {
    return Gateway.around(
        sluiceYaml, (listen, processor) -> start(release, whole(name), listen, processor, server));
  }
}
