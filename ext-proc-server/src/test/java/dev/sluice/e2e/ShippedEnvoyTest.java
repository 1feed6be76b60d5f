package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.config.Address;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.Loopback;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

class ShippedEnvoyTest {
  @Test
  void refusesTrafficWhileSluiceIsAway() throws Exception {
    Address listen = new Address(Loopback.HOST, Loopback.freePort());
    Address nobody = new Address(Loopback.HOST, Loopback.freePort());
    try (Envoy envoy =
        Gateway.envoy(listen, URI.create("http://" + nobody), nobody, config -> {})) {
      var request = HttpRequest.newBuilder(URI.create("http://" + listen + "/mcp")).build();

      var response = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());

      assertThat(response.statusCode()).isEqualTo(503);
      await().until(() -> envoy.output().contains("ext_proc_error"));
    }
  }
}
