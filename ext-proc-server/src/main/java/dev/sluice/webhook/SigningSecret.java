package dev.sluice.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** A symmetric key of the Standard Webhooks scheme. */
public final class SigningSecret {
  private static final String PREFIX = "whsec_";
  private static final int FEWEST_BYTES = 24;
  private static final int MOST_BYTES = 64;

  private final byte[] key;

  private SigningSecret(byte[] key) {
    this.key = key;
  }

  /** Null unless the text is {@code whsec_} and the base64 of 24 to 64 bytes. */
  public static @Nullable SigningSecret parse(String text) {
    if (!text.startsWith(PREFIX)) {
      return null;
    }
    try {
      byte[] key = Base64.getDecoder().decode(text.substring(PREFIX.length()));
      return key.length < FEWEST_BYTES || key.length > MOST_BYTES ? null : new SigningSecret(key);
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  String sign(String id, long seconds, byte[] body) {
    HashFunction hmac = Hashing.hmacSha256(key);
    byte[] mac =
        hmac.newHasher().putString(id + "." + seconds + ".", UTF_8).putBytes(body).hash().asBytes();
    return "v1," + Base64.getEncoder().encodeToString(mac);
  }
}
