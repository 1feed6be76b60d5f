package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.jspecify.annotations.Nullable;

/** A private key from the operator's file. Sluice stores no copy of it. */
public final class GivenKey {
  private static final int LONGEST_FILE = 16 << 10;
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");

  private final byte[] seed;

  private GivenKey(byte[] seed) {
    this.seed = seed;
  }

  /** Null unless the file holds an Ed25519 key, as PEM or as 64 hex digits. */
  public static @Nullable GivenKey in(Path file) throws IOException {
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LONGEST_FILE);
      // PowerShell's ">" writes UTF-16, whose mark starts with FE or FF.
      boolean isWide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
      text = new String(bytes, isWide ? UTF_16 : UTF_8).replace("\uFEFF", "").strip();
    }
    if (text.matches("\\p{XDigit}{64}")) {
      return new GivenKey(HexFormat.of().parseHex(text));
    }
    Matcher pem = PEM.matcher(text);
    try {
      return pem.find()
              && PrivateKeyFactory.createKey(Base64.getMimeDecoder().decode(pem.group(1)))
                  instanceof Ed25519PrivateKeyParameters key
          ? new GivenKey(key.getEncoded())
          : null;
    } catch (IOException | RuntimeException malformed) {
      return null;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GivenKey key && Arrays.equals(seed, key.seed);
  }

  /** The same for all, since it is part of {@code toString}. */
  @Override
  public int hashCode() {
    return seed.length;
  }

  SigningKey signingKey() {
    return new SigningKey(seed);
  }
}
