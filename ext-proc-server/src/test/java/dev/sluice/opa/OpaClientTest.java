package dev.sluice.opa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class OpaClientTest {
  private static final byte[] YES = "{\"result\":true}".getBytes(UTF_8);

  @Test
  void opaIsAskedAgainAfterThePause() throws IOException {
    AtomicInteger status = new AtomicInteger(500);
    AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    Clock clock = ((InstantSource) now::get).withZone(ZoneOffset.UTC);
    // The first server of a JVM fixes this for all.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer opa =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    opa.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(status.get(), YES.length);
            exchange.getResponseBody().write(YES);
          }
        });
    opa.start();
    try {
      URI url = URI.create("http://127.0.0.1:" + opa.getAddress().getPort() + "/v1/data/a");
      OpaClient client =
          new OpaClient(
              new OpaServer(url, Duration.ofSeconds(30), null), HttpClient.newHttpClient(), clock);
      for (int i = 0; i < 10; i++) {
        assertThat(client.ask(YES).join()).isEqualTo(OpaClient.Answer.NONE);
      }
      status.set(200);
      assertThat(client.ask(YES).join()).isEqualTo(OpaClient.Answer.NONE);

      now.set(Instant.EPOCH.plus(OpaClient.PAUSE).plusSeconds(1));
      for (int i = 0; i < 5; i++) {
        assertThat(client.ask(YES).join()).isEqualTo(OpaClient.Answer.YES);
      }
    } finally {
      opa.stop(0);
    }
  }
}
