package dev.sluice.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.config.Config;
import dev.sluice.thread.Daemons;
import io.grpc.util.AdvancedTlsX509KeyManager;
import io.grpc.util.AdvancedTlsX509TrustManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A listener's key and trust managers, which take up renewed files for new connections. */
public final class TlsFiles implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TlsFiles.class);
  private static final long POLL_SECONDS = 2;

  private final Config.Tls files;
  private final String setting;
  private final AdvancedTlsX509KeyManager keys = new AdvancedTlsX509KeyManager();
  private final AdvancedTlsX509TrustManager trust;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("sluice-tls"));
  private List<String> lastRead;

  private TlsFiles(Config.Tls files, String setting) {
    this.files = files;
    this.setting = setting;
    try {
      trust =
          AdvancedTlsX509TrustManager.newBuilder()
              .setVerification(
                  AdvancedTlsX509TrustManager.Verification.CERTIFICATE_ONLY_VERIFICATION)
              .build();
    } catch (CertificateException e) {
      throw new IllegalStateException(e);
    }
    lastRead = contents();
    load();
  }

  /**
   * Reads the files now, and again whenever they change.
   *
   * @param setting the key under which the files are named, such as "server.tls"
   * @throws IllegalArgumentException naming the file at fault
   */
  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
  public static TlsFiles watch(Config.Tls files, String setting) {
    TlsFiles watched = new TlsFiles(files, setting);
    watched.thread.scheduleWithFixedDelay(
        watched::reload, POLL_SECONDS, POLL_SECONDS, TimeUnit.SECONDS);
    return watched;
  }

  public KeyManager keyManager() {
    return keys;
  }

  /** Null unless clients must show a certificate. */
  public @Nullable TrustManager trustManager() {
    return files.clientCaFile() == null ? null : trust;
  }

  private void reload() {
    List<String> now = contents();
    if (now.equals(lastRead)) {
      return;
    }
    lastRead = now;
    try {
      load();
      LOG.info("Reloaded {}", setting);
    } catch (IllegalArgumentException e) {
      LOG.error("The old certificate stays in use. {}", e.getMessage());
    }
  }

  private void load() {
    KeyMaterial material = KeyMaterial.read(files, setting);
    try {
      if (!material.authorities().isEmpty()) {
        trust.updateTrustCredentials(material.authorities().toArray(X509Certificate[]::new));
      }
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalArgumentException(setting + ": cannot trust " + files.clientCaFile(), e);
    }
    keys.updateIdentityCredentials(
        material.chain().toArray(X509Certificate[]::new), material.key());
  }

  private List<String> contents() {
    return Stream.of(files.certFile(), files.keyFile(), files.clientCaFile())
        .filter(Objects::nonNull)
        .map(TlsFiles::content)
        .toList();
  }

  private static String content(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException reportedByTheLoad) {
      return "";
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
