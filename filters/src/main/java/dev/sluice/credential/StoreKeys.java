package dev.sluice.credential;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.state.Names;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * The store's AES-256-GCM keys. The first seals, and any opens.
 *
 * <p>A sealed text is the key's id, a colon, and in Base64 the nonce, the ciphertext and the tag.
 * The credential's name is the associated data, so a text is of no use under another name.
 */
public final class StoreKeys {
  public static final int KEY_BYTES = 32;

  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final int ID_LENGTH = 8;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Map<String, SecretKey> byId = new LinkedHashMap<>();

  /** Why a sealed text cannot be opened, in words for the operator. */
  public static final class UnopenedException extends Exception {
    private static final long serialVersionUID = 1;

    public UnopenedException(String message) {
      super(message, null, false, false);
    }
  }

  public StoreKeys(List<byte[]> keys) {
    for (byte[] key : keys) {
      String id = Names.hashOf("store key " + Base64.getEncoder().encodeToString(key));
      byId.put(id.substring(0, ID_LENGTH), new SecretKeySpec(key, "AES"));
    }
  }

  /** The id of the key that a text was sealed with, or the empty string if it names none. */
  public static String keyIdOf(String sealed) {
    return sealed.matches("(?s)[\\w-]{" + ID_LENGTH + "}:.*") ? sealed.substring(0, ID_LENGTH) : "";
  }

  /** There must be a key. */
  public String seal(String name, String plain) {
    Map.Entry<String, SecretKey> first = byId.entrySet().iterator().next();
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      byte[] hidden =
          cipher(Cipher.ENCRYPT_MODE, first.getValue(), nonce, name).doFinal(plain.getBytes(UTF_8));
      byte[] both = ByteBuffer.allocate(NONCE_BYTES + hidden.length).put(nonce).put(hidden).array();
      return first.getKey() + ":" + Base64.getEncoder().encodeToString(both);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JVM has AES-GCM", e);
    }
  }

  public String open(String name, String sealed) throws UnopenedException {
    String id = keyIdOf(sealed);
    SecretKey key = byId.get(id);
    if (key == null && !id.isEmpty()) {
      throw new UnopenedException(
          "its stored value needs the key with the id "
              + id
              + ", which credential_store.keys lacks");
    }
    try {
      byte[] both = Base64.getDecoder().decode(sealed.substring(sealed.indexOf(':') + 1));
      if (key != null && both.length >= NONCE_BYTES + TAG_BITS / Byte.SIZE) {
        return new String(
            cipher(Cipher.DECRYPT_MODE, key, both, name)
                .doFinal(both, NONCE_BYTES, both.length - NONCE_BYTES),
            UTF_8);
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw damaged();
    }
    throw damaged();
  }

  private static UnopenedException damaged() {
    return new UnopenedException("its stored value is damaged, or was stored under another name");
  }

  private static Cipher cipher(int mode, SecretKey key, byte[] startsWithNonce, String name)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, startsWithNonce, 0, NONCE_BYTES));
    cipher.updateAAD(name.getBytes(UTF_8));
    return cipher;
  }
}
