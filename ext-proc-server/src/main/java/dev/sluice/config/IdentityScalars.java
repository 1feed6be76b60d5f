package dev.sluice.config;

import dev.sluice.signature.SigningKey;
import dev.sluice.token.ProviderClient;
import dev.sluice.token.PublicKeys;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;

/** The scalar types of the keys that are about identity. */
final class IdentityScalars {
  private static final String HASH = "sha256:[0-9a-f]{64}";

  private IdentityScalars() {}

  /** Such a URL, and such a scope, are safe between the quotes of a challenge. */
  static Scalar<URI> url(boolean mayHaveQuery) {
    String regex = mayHaveQuery ? "https?://[!-~]+" : "https?://[!->@-~]+";
    return new Scalar<>(
        "an http or https URL" + (mayHaveQuery ? "" : " without a query"),
        Schemas.matching(regex),
        false,
        (text, place) -> {
          try {
            URI url = new URI(text);
            if (!text.matches(regex) || url.getHost() == null || url.getPort() > 65_535) {
              throw new Refusal();
            }
            if (url.getRawUserInfo() != null || url.getRawFragment() != null) {
              throw new Refusal("it may hold no login and no fragment");
            }
            return url;
          } catch (URISyntaxException e) {
            throw new Refusal();
          }
        });
  }

  static Scalar<String> scope() {
    return Scalars.matching("[!#-\\[\\]-~]+", "one scope, without spaces or quotes");
  }

  /** Secret, because the likeliest mistake is to write the key itself. */
  static Scalar<String> keyHash() {
    return new Scalar<>(
        "a key's hash, sha256:HEX",
        Schemas.matching(HASH),
        true,
        (text, place) -> {
          if (!text.strip().matches(HASH)) {
            throw new Refusal(
                "\"sluice agents key NAME\" prints one; the key itself does not belong here");
          }
          return text.strip();
        });
  }

  static Scalar<SigningKey> signingKey() {
    return new Scalar<>(
        "an Ed25519 public key, in PEM or base64",
        Schemas.of("string"),
        true,
        (text, place) -> {
          SigningKey key = SigningKey.parse(text);
          if (key == null) {
            throw new Refusal();
          }
          return key;
        });
  }

  static Scalar<Path> jwksFile() {
    return new Scalar<>(
        "the path of a JWKS file",
        Schemas.of("string"),
        false,
        (text, place) -> {
          Path file = WatchedFiles.readable().parser().parse(text, place);
          try {
            if (PublicKeys.parse(Files.readString(file)).all().isEmpty()) {
              throw new Refusal("it has no public key for signatures; RSA needs 2048 bits");
            }
            return file;
          } catch (IOException | ParseException e) {
            throw new Refusal("it is not a JSON object, in UTF-8, with a list of valid \"keys\"");
          }
        });
  }

  /** Gives the file's text. */
  static Scalar<String> certificates() {
    return new Scalar<>(
        "the path of a file of PEM certificates",
        Schemas.of("string"),
        false,
        (text, place) -> {
          try {
            String pem = Files.readString(WatchedFiles.readable().parser().parse(text, place));
            ProviderClient.trusting(pem);
            return pem;
          } catch (IOException | IllegalArgumentException e) {
            throw new Refusal("it holds none");
          }
        });
  }
}
