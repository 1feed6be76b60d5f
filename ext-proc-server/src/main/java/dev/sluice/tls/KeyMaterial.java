package dev.sluice.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.config.Config;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;

/**
 * What a listener's PEM files hold.
 *
 * @param authorities those that may sign a client's certificate; empty if none is asked for
 */
public record KeyMaterial(
    List<X509Certificate> chain, PrivateKey key, List<X509Certificate> authorities) {
  /**
   * Reads the files, and checks that the key is the certificate's.
   *
   * @param setting the key under which the files are named, for messages
   * @throws IllegalArgumentException naming the file at fault
   */
  public static KeyMaterial read(Config.Tls files, String setting) {
    List<X509Certificate> chain = certificates(files.certFile(), setting);
    Path clientCa = files.clientCaFile();
    return new KeyMaterial(
        chain,
        keyOf(chain.get(0), files.keyFile(), setting),
        clientCa == null ? List.of() : certificates(clientCa, setting));
  }

  private static List<X509Certificate> certificates(Path file, String setting) {
    String expected = setting + ": expected PEM certificates in " + file;
    try (InputStream in = Files.newInputStream(file)) {
      List<X509Certificate> found =
          CertificateFactory.getInstance("X.509").generateCertificates(in).stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (found.isEmpty()) {
        throw new IllegalArgumentException(expected);
      }
      return found;
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalArgumentException(expected, e);
    }
  }

  private static PrivateKey keyOf(X509Certificate certificate, Path file, String setting) {
    byte[] encoded = firstKey(file, setting);
    String mismatch = setting + ": the key in " + file + " is not the certificate's";
    try {
      String algorithm = certificate.getPublicKey().getAlgorithm();
      PrivateKey key =
          KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(encoded));
      Signature signature =
          Signature.getInstance(
              switch (algorithm) {
                case "RSA" -> "SHA256withRSA";
                case "EC" -> "SHA256withECDSA";
                default -> algorithm;
              });
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      if (!signature.verify(signed)) {
        throw new IllegalArgumentException(mismatch);
      }
      return key;
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException(mismatch, e);
    }
  }

  /** In PKCS#8, whichever form the file has it in. */
  private static byte[] firstKey(Path file, String setting) {
    String expected = setting + ": expected an unencrypted PEM private key in " + file;
    try (PEMParser parser = new PEMParser(Files.newBufferedReader(file, ISO_8859_1))) {
      for (Object item = parser.readObject(); item != null; item = parser.readObject()) {
        if (item instanceof PEMKeyPair pair) {
          return pair.getPrivateKeyInfo().getEncoded();
        }
        if (item instanceof PrivateKeyInfo info) {
          return info.getEncoded();
        }
      }
      throw new IllegalArgumentException(expected);
    } catch (IOException | IllegalStateException e) {
      throw new IllegalArgumentException(expected, e);
    }
  }

  /** Leaves out the key. */
  @Override
  public String toString() {
    return "KeyMaterial[" + chain.get(0).getSubjectX500Principal() + "]";
  }
}
