package dev.sluice.e2e;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** The real plugin in a real nginx, under the stand-in for Kong in {@code kong/test}. */
final class KongStandIn implements AutoCloseable {
  static final String TOKEN = "kong-" + "test-" + "token";

  private final Scratch scratch = new Scratch();
  private final ObjectNode routes = JsonNodeFactory.instance.objectNode();
  final int port = Loopback.freePort();
  private final int http2Port = Loopback.freePort();
  private final URI upstream;
  private LocalProgram nginx;

  /** The authority that the plugin trusts. */
  final Certificates certificates = Certificates.in(scratch.folder().resolve("trusted"));

  final Agent agent = new Agent(path -> URI.create("http://127.0.0.1:" + port + path));

  KongStandIn(URI upstream) {
    this.upstream = upstream;
  }

  /** Sluice's {@code inspection} key, with the port that the plugin is to call. */
  static String inspectionOn(int port) {
    return "inspection: {listen: '127.0.0.1:%d', token: %s}\n".formatted(port, TOKEN);
  }

  /** Adds a route for {@code /name}, with {@code service} and {@code config} to be changed. */
  ObjectNode route(String name, int sluicePort, boolean relay) {
    ObjectNode route = routes.putObject(name);
    route.putObject("service").put("name", "tools").put("url", upstream.toString());
    ObjectNode config = route.putObject("config");
    config.put("url", "http://127.0.0.1:" + sluicePort).put("token", TOKEN);
    if (relay) {
      config.put("relay_url", upstream.toString());
    }
    return route;
  }

  void start() throws IOException {
    Path kong = Checkout.root().resolve("kong");
    Certificates.Issued own = certificates.issue("kong", Loopback.HOST);
    scratch.write("routes.json", routes.toString());
    Path config =
        scratch.write(
            "nginx.conf",
            Files.readString(kong.resolve("test/nginx.conf"))
                .replace("@KONG@", kong.toString())
                .replace("@PORT@", Integer.toString(port))
                .replace("@HTTP2_PORT@", Integer.toString(http2Port))
                .replace("@CA@", own.caFile().toString())
                .replace("@CERT@", own.certFile().toString())
                .replace("@KEY@", own.keyFile().toString()));
    String program = Checkout.tool("nginx").toString();
    nginx =
        LocalProgram.start(
            new ProcessBuilder(program, "-p", scratch.folder() + "/", "-c", config.toString()));
    nginx.awaitUntil("nginx", () -> Loopback.isListening(http2Port));
  }

  Agent http2Agent() throws IOException, GeneralSecurityException {
    KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
    authorities.load(null, null);
    try (InputStream pem = Files.newInputStream(certificates.caFile())) {
      authorities.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(authorities);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return new Agent(
        path -> URI.create("https://127.0.0.1:" + http2Port + path),
        HttpClient.newBuilder().sslContext(tls).build());
  }

  String log() {
    return nginx.output();
  }

  @Override
  public void close() {
    nginx.close();
    scratch.close();
  }
}
