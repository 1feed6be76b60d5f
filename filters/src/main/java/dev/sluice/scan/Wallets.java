package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.digests.KeccakDigest;

/** The checksummed encodings of cryptocurrency addresses and keys. */
final class Wallets {
  private static final String BASE58 = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
  private static final String BECH32 = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
  private static final int[] BECH32_GENERATOR = {
    0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3
  };
  private static final int BECH32M_RESIDUE = 0x2bc830a3;
  private static final Set<String> BECH32_CHAINS =
      Set.of("bc", "ltc", "cosmos", "osmo", "bnb", "addr");

  private Wallets() {}

  /** A version byte, a 20-byte hash and a checksum: Bitcoin, Litecoin, Dogecoin, Tron and more. */
  static boolean isBase58Address(String text) {
    return text.length() <= 35 && hasBase58Checksum(text, 25);
  }

  /** Wallet import format: a private key, with one more byte if its public key is compressed. */
  static boolean isImportKey(String text) {
    return switch (text.length()) {
      case 51 -> "59".indexOf(text.charAt(0)) >= 0 && hasBase58Checksum(text, 37);
      case 52 -> "KLc".indexOf(text.charAt(0)) >= 0 && hasBase58Checksum(text, 38);
      default -> false;
    };
  }

  static boolean isBech32Address(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    int separator = lower.lastIndexOf('1');
    if (separator < 0 || !BECH32_CHAINS.contains(lower.substring(0, separator))) {
      return false;
    }
    int residue = 1;
    for (int i = 0; i < separator; i++) {
      residue = bech32Step(residue, lower.charAt(i) >> 5);
    }
    residue = bech32Step(residue, 0);
    for (int i = 0; i < separator; i++) {
      residue = bech32Step(residue, lower.charAt(i) & 31);
    }
    for (int i = separator + 1; i < lower.length(); i++) {
      int value = BECH32.indexOf(lower.charAt(i));
      if (value < 0) {
        return false;
      }
      residue = bech32Step(residue, value);
    }
    return residue == 1 || residue == BECH32M_RESIDUE;
  }

  /** EIP-55 puts the checksum in the case of the letters. With one case only, it may be a hash. */
  static boolean isEthereumAddress(String text) {
    if (text.length() != 42 || !text.startsWith("0x")) {
      return false;
    }
    String digits = text.substring(2);
    if (!Alphabet.HEX.spells(digits)
        || Alphabet.UPPER.count(digits) == 0
        || Alphabet.LOWER.count(digits) == 0) {
      return false;
    }
    KeccakDigest keccak = new KeccakDigest(256);
    keccak.update(digits.toLowerCase(Locale.ROOT).getBytes(US_ASCII), 0, digits.length());
    byte[] hash = new byte[keccak.getDigestSize()];
    keccak.doFinal(hash, 0);
    String nibbles = HexFormat.of().formatHex(hash);
    return IntStream.range(0, digits.length())
        .filter(i -> Alphabet.LETTERS.has(digits.charAt(i)))
        .allMatch(i -> Alphabet.UPPER.has(digits.charAt(i)) == (nibbles.charAt(i) >= '8'));
  }

  private static boolean hasBase58Checksum(String text, int size) {
    byte[] decoded = new byte[size];
    for (int i = 0; i < text.length(); i++) {
      int carry = BASE58.indexOf(text.charAt(i));
      if (carry < 0) {
        return false;
      }
      for (int at = size - 1; at >= 0; at--) {
        carry += (decoded[at] & 0xff) * BASE58.length();
        decoded[at] = (byte) carry;
        carry >>= 8;
      }
      if (carry != 0) {
        return false;
      }
    }
    byte[] hash = Sha256.of(Sha256.of(Arrays.copyOf(decoded, size - 4)));
    return Arrays.equals(hash, 0, 4, decoded, size - 4, size);
  }

  private static int bech32Step(int residue, int value) {
    int next = ((residue & 0x1ffffff) << 5) ^ value;
    for (int bit = 0; bit < BECH32_GENERATOR.length; bit++) {
      next ^= ((residue >>> (25 + bit)) & 1) * BECH32_GENERATOR[bit];
    }
    return next;
  }
}
