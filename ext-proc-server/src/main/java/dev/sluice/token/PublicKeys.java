package dev.sluice.token;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyOperation;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jose.jwk.RSAKey;
import dev.sluice.signature.SigningKey;
import java.text.ParseException;
import java.util.List;

/** The keys in a JWKS document that may verify a token. */
public record PublicKeys(List<JWK> all) {
  private static final int SMALLEST_RSA_BITS = 2048;

  /** Takes a JWKS document, and throws if that is not what it is. */
  public static PublicKeys parse(String json) throws ParseException {
    try {
      return new PublicKeys(
          JWKSet.parse(json).toPublicJWKSet().getKeys().stream()
              .filter(PublicKeys::isFit)
              .toList());
    } catch (RuntimeException e) {
      throw new ParseException("not a key set", 0);
    }
  }

  private static boolean isFit(JWK key) {
    return (key.getKeyUse() == null || key.getKeyUse().equals(KeyUse.SIGNATURE))
        && (key.getKeyOperations() == null || key.getKeyOperations().contains(KeyOperation.VERIFY))
        && !(key instanceof RSAKey && key.size() < SMALLEST_RSA_BITS);
  }

  /** Only the key id counts. Keys and URLs that a token brings along are never used. */
  List<JWK> namedBy(JWSHeader header) {
    String id = header.getKeyID();
    return all.stream()
        .filter(key -> id == null || key.getKeyID() == null || id.equals(key.getKeyID()))
        .toList();
  }

  boolean verify(JWSObject token) {
    return token.getHeader().getCriticalParams() == null
        && namedBy(token.getHeader()).stream().anyMatch(key -> verifies(key, token));
  }

  private static boolean verifies(JWK key, JWSObject token) {
    JWSAlgorithm algorithm = token.getHeader().getAlgorithm();
    // Nimbus would need Tink for this curve.
    if (key instanceof OctetKeyPair pair && pair.getCurve().equals(Curve.Ed25519)) {
      SigningKey edwards = SigningKey.parse(pair.getX().toString());
      return edwards != null
          && JWSAlgorithm.Family.ED.contains(algorithm)
          && edwards.verifies(token.getSigningInput(), token.getSignature().decode());
    }
    if (key.getAlgorithm() != null && !key.getAlgorithm().equals(algorithm)) {
      return false;
    }
    try {
      return key instanceof RSAKey rsa
          ? token.verify(new RSASSAVerifier(rsa))
          : key instanceof ECKey curve && token.verify(new ECDSAVerifier(curve));
    } catch (JOSEException notThisKindOfKey) {
      return false;
    }
  }
}
