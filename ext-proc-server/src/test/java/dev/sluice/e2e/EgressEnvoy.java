package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.testkit.Envoy;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The shipped forward proxy without its means to resolve names: whatever host a request names, it
 * goes to one loopback server. Every route has the policy {@code egress}.
 */
final class EgressEnvoy {
  static final String FILE = "egress.yaml";

  private EgressEnvoy() {}

  static Gateway start(URI upstream, String sluiceYaml) {
    return start(upstream, sluiceYaml, config -> {});
  }

  static Gateway start(URI upstream, String sluiceYaml, Consumer<ObjectNode> edit) {
    ObjectNode config = withOneUpstream(Examples.parse(Examples.read(FILE)));
    edit.accept(config);
    return Gateway.around(
        sluiceYaml,
        (listen, processor) ->
            Examples.start(Envoy.Release.CURRENT, config.toString(), listen, processor, upstream));
  }

  /** Leads every cluster but Sluice's to port 3001, for {@link Examples#start} to move. */
  static ObjectNode withOneUpstream(ObjectNode config) {
    // The resolver goes, and the filter that labels its refusals, so Gateway.EXT_PROC is Sluice's.
    ((ArrayNode) config.at(Gateway.HTTP + "/http_filters"))
        .removeIf(filter -> filter.path("name").asText().matches(".*(forward_proxy|mutation)"));
    JsonNode fixed = Examples.parse(Examples.read("envoy.yaml")).at("/static_resources/clusters/0");
    ArrayNode clusters = config.withArray("/static_resources/clusters");
    for (int i = 0; i < clusters.size(); i++) {
      String name = clusters.get(i).get("name").asText();
      if (!name.equals("sluice")) {
        clusters.set(i, fixed.<ObjectNode>deepCopy().put("name", name));
      }
    }
    assertThat(config.toString()).doesNotContain("dynamic_forward_proxy", "_DNS");
    return config;
  }

  /** An agent that takes whole {@code http://} URLs, and leaves their hosts to the proxy. */
  static Agent agent(Gateway gateway) {
    var proxy = new InetSocketAddress(InetAddress.getLoopbackAddress(), gateway.uri("/").getPort());
    return new Agent(
        URI::create,
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(ProxySelector.of(proxy))
            .build());
  }

  /** A connection to the proxy, for CONNECT and for what a client library would not send. */
  static Socket open(Gateway gateway) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), gateway.uri("/").getPort());
    socket.setSoTimeout(60_000);
    return socket;
  }

  /** Sends a request line, such as {@code CONNECT host:443}, and reads the answer's head alone. */
  static Answer ask(Socket socket, String methodAndTarget, String host, String... headerLines)
      throws IOException {
    var head = new StringBuilder(methodAndTarget + " HTTP/1.1\r\nHost: " + host + "\r\n");
    for (String line : headerLines) {
      head.append(line).append("\r\n");
    }
    socket.getOutputStream().write(head.append("\r\n").toString().getBytes(ISO_8859_1));
    InputStream in = socket.getInputStream();
    int status = Integer.parseInt(line(in).split(" ", -1)[1]);
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = line(in); !line.isEmpty(); line = line(in)) {
      String[] parts = line.split(":", 2);
      headers.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts[1].strip());
    }
    return new Answer(status, HttpHeaders.of(headers, (name, value) -> true), new byte[0]);
  }

  private static String line(InputStream in) throws IOException {
    var line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      assertThat(next).as("the answer goes on after %s", line).isNotNegative();
      line.append((char) next);
    }
    return line.toString().strip();
  }
}
