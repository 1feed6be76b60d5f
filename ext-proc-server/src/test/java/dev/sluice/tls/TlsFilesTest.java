package dev.sluice.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.sluice.config.Config;
import dev.sluice.engine.Engine;
import dev.sluice.extproc.ProcessorServer;
import dev.sluice.policy.Policies;
import dev.sluice.telemetry.Metrics;
import dev.sluice.testkit.Certificates;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import io.grpc.Grpc;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TlsFilesTest {
  @AutoClose private final Scratch scratch = new Scratch();
  private final Certificates authority = Certificates.in(scratch.folder().resolve("first"));
  private final Certificates.Issued server = authority.issue("server", "127.0.0.1");
  private final Config.Tls files =
      new Config.Tls(server.certFile(), server.keyFile(), server.caFile());

  @Test
  void keyMayBeInOpenSslsTraditionalForm() throws IOException {
    KeyMaterial original = KeyMaterial.read(files, "server.tls");
    try (var writer = new JcaPEMWriter(Files.newBufferedWriter(server.keyFile()))) {
      var info = org.bouncycastle.asn1.pkcs.PrivateKeyInfo.getInstance(original.key().getEncoded());
      var withCurve =
          new org.bouncycastle.asn1.sec.ECPrivateKey(
              256,
              ((java.security.interfaces.ECPrivateKey) original.key()).getS(),
              info.getPrivateKeyAlgorithm().getParameters());
      writer.writeObject(
          new org.bouncycastle.util.io.pem.PemObject("EC PRIVATE KEY", withCurve.getEncoded()));
    }

    assertThat(KeyMaterial.read(files, "server.tls").chain()).isEqualTo(original.chain());
  }

  @Test
  void keyOfAnotherCertificateIsRefused() {
    Path other = authority.issue("other").keyFile();

    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> KeyMaterial.read(new Config.Tls(server.certFile(), other, null), "server.tls"))
        .withMessage("server.tls: the key in %s is not the certificate's", other);
  }

  @Test
  void renewedFilesServeNewConnectionsWithoutARestart() throws Exception {
    Certificates next = Certificates.in(scratch.folder().resolve("next"));
    Certificates.Issued renewed = next.issue("server", "127.0.0.1");
    Certificates.Issued oldClient = authority.issue("envoy");
    Certificates.Issued newClient = next.issue("envoy");
    var processor =
        new ProcessorServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            files,
            new Engine(() -> new Policies(List.of(), Map.of()), List.of(), decision -> {}),
            new Metrics());
    try {
      assertThat(connects(processor.port(), oldClient)).isTrue();
      assertThat(connects(processor.port(), newClient)).isFalse();

      Files.copy(renewed.certFile(), server.certFile(), StandardCopyOption.REPLACE_EXISTING);
      Files.copy(renewed.keyFile(), server.keyFile(), StandardCopyOption.REPLACE_EXISTING);
      Files.copy(renewed.caFile(), server.caFile(), StandardCopyOption.REPLACE_EXISTING);

      await().atMost(Duration.ofMinutes(1)).until(() -> connects(processor.port(), newClient));
      assertThat(connects(processor.port(), oldClient)).isFalse();
    } finally {
      processor.drain(Duration.ZERO, Duration.ZERO);
    }
  }

  private static boolean connects(int port, Certificates.Issued client) throws IOException {
    // Like Envoy, and unlike Java's own, this offers its certificate whatever issuers are named.
    var keys = new io.grpc.util.AdvancedTlsX509KeyManager();
    KeyMaterial own =
        KeyMaterial.read(new Config.Tls(client.certFile(), client.keyFile(), null), "");
    keys.updateIdentityCredentials(own.chain().toArray(X509Certificate[]::new), own.key());
    var credentials =
        TlsChannelCredentials.newBuilder().trustManager(client.caFile().toFile()).keyManager(keys);
    var channel =
        Grpc.newChannelBuilderForAddress(Loopback.HOST, port, credentials.build()).build();
    try {
      return HealthGrpc.newBlockingStub(channel)
              .check(HealthCheckRequest.getDefaultInstance())
              .getStatusValue()
          == 1;
    } catch (StatusRuntimeException refused) {
      return false;
    } finally {
      channel.shutdownNow();
    }
  }
}
