package dev.sluice.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.UUID;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** A throw-away certificate authority that writes PEM files, with P-256 keys in PKCS#8. */
public final class Certificates {
  private static final Duration VALIDITY = Duration.ofDays(1);

  private final Path folder;
  private final KeyPair authorityKeys = newKeys();
  private final X500Name authority = new X500Name("CN=Sluice test CA " + UUID.randomUUID());

  /** A certificate, its private key, and the certificate of the authority that signed it. */
  public record Issued(Path certFile, Path keyFile, Path caFile) {}

  private Certificates(Path folder) {
    this.folder = folder;
  }

  /** Makes an authority and writes {@code ca.crt}. Each authority needs a folder of its own. */
  public static Certificates in(Path folder) {
    Certificates certificates = new Certificates(folder);
    try {
      Files.createDirectories(folder);
      certificates.sign(
          certificates
              .draft(certificates.authority, certificates.authorityKeys)
              .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
              .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign)),
          certificates.caFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return certificates;
  }

  public Path caFile() {
    return folder.resolve("ca.crt");
  }

  /**
   * Writes {@code NAME.crt} and {@code NAME.key}, good for a server and for a client.
   *
   * @param name also the common name
   * @param alternativeNames each a DNS name, an IP address, or a URI such as {@code spiffe://a/b}
   */
  public Issued issue(String name, String... alternativeNames) {
    KeyPair keys = newKeys();
    Issued issued =
        new Issued(folder.resolve(name + ".crt"), folder.resolve(name + ".key"), caFile());
    KeyPurposeId[] purposes = {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth};
    try {
      X509v3CertificateBuilder draft =
          draft(new X500Name("CN=" + name), keys)
              .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes));
      if (alternativeNames.length > 0) {
        GeneralName[] names =
            Stream.of(alternativeNames).map(Certificates::generalName).toArray(GeneralName[]::new);
        draft.addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names));
      }
      sign(draft, issued.certFile());
      writePem(issued.keyFile(), "PRIVATE KEY", keys.getPrivate().getEncoded());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return issued;
  }

  private X509v3CertificateBuilder draft(X500Name subject, KeyPair keys) {
    Instant now = Instant.now();
    return new JcaX509v3CertificateBuilder(
        authority,
        new BigInteger(64, new SecureRandom()),
        Date.from(now.minus(VALIDITY)),
        Date.from(now.plus(VALIDITY)),
        subject,
        keys.getPublic());
  }

  private void sign(X509v3CertificateBuilder draft, Path file) throws IOException {
    try {
      var signer = new JcaContentSignerBuilder("SHA256withECDSA").build(authorityKeys.getPrivate());
      writePem(file, "CERTIFICATE", draft.build(signer).getEncoded());
    } catch (OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static GeneralName generalName(String name) {
    if (name.contains("://")) {
      return new GeneralName(GeneralName.uniformResourceIdentifier, name);
    }
    return new GeneralName(
        IPAddress.isValid(name) ? GeneralName.iPAddress : GeneralName.dNSName, name);
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void writePem(Path file, String label, byte[] der) throws IOException {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    Files.writeString(
        file, "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(label, body, label));
  }
}
