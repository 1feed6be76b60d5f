package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;
import java.util.UUID;

/** Signs POSTs as RFC 9421 says, with the JDK's Ed25519. */
final class RequestSigner {
  private final KeyPair keys;

  RequestSigner() throws GeneralSecurityException {
    keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
  }

  String publicKey() {
    return base64(keys.getPublic().getEncoded());
  }

  String[] headers(String keyId, String url, String body) throws GeneralSecurityException {
    String digest =
        "sha-256=:"
            + base64(MessageDigest.getInstance("SHA-256").digest(body.getBytes(UTF_8)))
            + ":";
    String parameters =
        "(\"@method\" \"@target-uri\" \"content-digest\");created=%d;keyid=\"%s\";nonce=\"%s\""
            .formatted(Instant.now().getEpochSecond(), keyId, UUID.randomUUID());
    Signature signer = Signature.getInstance("Ed25519");
    signer.initSign(keys.getPrivate());
    signer.update(
        "\"@method\": POST\n\"@target-uri\": %s\n\"content-digest\": %s\n\"@signature-params\": %s"
            .formatted(url, digest, parameters)
            .getBytes(UTF_8));
    return new String[] {
      "Content-Digest", digest,
      "Signature-Input", "sig=" + parameters,
      "Signature", "sig=:" + base64(signer.sign()) + ":"
    };
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
