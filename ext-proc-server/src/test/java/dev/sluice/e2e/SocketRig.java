package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.testkit.Envoy;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/**
 * The shipped gateway before a server that a test plays. {@code /NAME} carries WebSocket under the
 * policy NAME. So does a CONNECT with {@code x-route: NAME}, always to that same loopback server.
 */
final class SocketRig implements AutoCloseable {
  record Pair(SocketPeer client, SocketPeer server) {}

  final Gateway gateway;
  private final ServerSocket server = SocketPeer.listen();
  private final List<SocketPeer> peers = new ArrayList<>();

  SocketRig(Envoy.Release release, String policies, List<String> names) throws IOException {
    URI upstream = URI.create("http://127.0.0.1:" + server.getLocalPort());
    gateway = Gateway.start(release, upstream, policies, envoy -> configure(envoy, names));
  }

  private static void configure(ObjectNode envoy, List<String> names) {
    envoy.withObject(Gateway.HTTP + "/http2_protocol_options").put("allow_connect", true);
    for (String name : names) {
      upgrading(envoy, name, "FULL_DUPLEX_STREAMED", "websocket");
      tunnelling(envoy, name, name, "FULL_DUPLEX_STREAMED");
      tunnelling(envoy, name, name + "-NONE", "NONE");
    }
    for (String mode : List.of("BUFFERED", "STREAMED", "NONE")) {
      upgrading(envoy, mode, mode, "websocket");
    }
    upgrading(envoy, "watched-BUFFERED", "BUFFERED", "websocket");
    for (JsonNode shipped : Examples.parse(Examples.read("routes.yaml")).at(Gateway.ROUTES)) {
      if (shipped.path("name").asText().equals("sockets")) {
        envoy.withArray(Gateway.ROUTES).insert(0, shipped);
      }
    }
    upgrading(envoy, "spdy", "FULL_DUPLEX_STREAMED", "spdy");
    EnvoyConfig.withWebSocket(envoy);
  }

  private static ObjectNode upgrading(ObjectNode envoy, String name, String mode, String type) {
    Routes.processingMode(envoy, name)
        .put("request_body_mode", mode)
        .put("response_body_mode", mode);
    ObjectNode route = envoy.withObject(Gateway.ROUTES + "/0");
    route.withArray("/route/upgrade_configs").addObject().put("upgrade_type", type);
    return route;
  }

  private static void tunnelling(ObjectNode envoy, String policy, String header, String mode) {
    ObjectNode route = upgrading(envoy, policy, mode, "CONNECT");
    route.withObject("/route/upgrade_configs/0").putObject("connect_config");
    ObjectNode match = route.putObject("match");
    match.putObject("connect_matcher");
    ObjectNode named = match.putArray("headers").addObject().put("name", "x-route");
    named.putObject("string_match").put("exact", header);
  }

  SocketPeer dial() throws IOException {
    return kept(SocketPeer.dial(gateway));
  }

  SocketPeer accept() throws IOException {
    return kept(SocketPeer.accept(server));
  }

  Pair open(String path) throws IOException {
    SocketPeer client = dial().askForUpgrade(path, "");
    SocketPeer accepted = accept();
    accepted.agree("");
    assertThat(client.readHead()).contains(" 101 ");
    return new Pair(client, accepted);
  }

  /** The same, once both peers have been heard. */
  Pair talking(String path) throws IOException {
    Pair pair = open(path);
    pair.client().send(SocketPeer.PING, "");
    pair.server().answerPing();
    pair.client().expect(SocketPeer.PONG);
    return pair;
  }

  /** The destination is only text, which nothing resolves. */
  SocketPeer connect(String route) throws IOException {
    return dial()
        .write(
            "CONNECT example.com:443 HTTP/1.1\r\nhost: example.com:443\r\nx-route: %s\r\n\r\n"
                .formatted(route));
  }

  private SocketPeer kept(SocketPeer peer) {
    peers.add(peer);
    return peer;
  }

  void hangUpAll() throws IOException {
    for (SocketPeer peer : peers) {
      peer.close();
    }
    peers.clear();
  }

  @Override
  public void close() throws IOException {
    gateway.close();
    server.close();
  }
}
