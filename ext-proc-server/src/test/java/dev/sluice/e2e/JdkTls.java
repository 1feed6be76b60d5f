package dev.sluice.e2e;

import dev.sluice.testkit.Certificates;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** TLS for the JDK's client and server, from test certificates. */
final class JdkTls {
  private JdkTls() {}

  static SSLContext presenting(Certificates.Issued issued, Path trusted) throws Exception {
    Certificate own = certificate(issued.certFile());
    byte[] key =
        Base64.getMimeDecoder()
            .decode(Files.readString(issued.keyFile()).replaceAll("-----.*-----", ""));
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("authority", certificate(trusted));
    // Java offers only a chain with an issuer that the server named, so a stranger appends ours.
    Certificate[] chain = {own, certificate(trusted)};
    store.setKeyEntry(
        "own",
        KeyFactory.getInstance(own.getPublicKey().getAlgorithm())
            .generatePrivate(new PKCS8EncodedKeySpec(key)),
        new char[0],
        chain);
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(store, new char[0]);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private static Certificate certificate(Path file) throws Exception {
    return CertificateFactory.getInstance("X.509")
        .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(file)));
  }
}
