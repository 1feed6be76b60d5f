package dev.sluice.config;

import dev.sluice.webhook.SigningSecret;
import java.net.URI;
import java.net.URISyntaxException;

/** The scalar types of a webhook's keys. All but the heading can hold a secret. */
final class WebhookScalars {
  private static final int LONGEST_TEMPLATE = 8192;
  private static final int LONGEST_HEADING = 300;
  private static final int LONGEST_CONSOLE_URL = 200;

  private WebhookScalars() {}

  static Scalar<URI> url() {
    return new Scalar<>(
        "an http or https URL", Schemas.of("string"), true, (text, place) -> url(text.strip()));
  }

  private static URI url(String text) throws Refusal {
    try {
      URI url = new URI(text);
      if (!text.matches("https?://[!-~]+") || url.getHost() == null || url.getPort() > 65_535) {
        throw new Refusal();
      }
      if (url.getRawUserInfo() != null) {
        throw new Refusal("put the login under headers, as Authorization");
      }
      return url;
    } catch (URISyntaxException e) {
      throw new Refusal();
    }
  }

  /**
   * It ends in a slash, as the console finds its files beside itself. A wrong one may hold a token.
   */
  static Scalar<String> consoleUrl() {
    return new Scalar<>(
        "an http or https URL of at most " + LONGEST_CONSOLE_URL + " characters",
        Schemas.of("string"),
        true,
        (text, place) -> {
          String address = text.strip();
          if (address.length() > LONGEST_CONSOLE_URL) {
            throw new Refusal();
          }
          if (!address.matches("[\\w.~%:/\\[\\]-]+")) {
            throw new Refusal(
                "give only a host, a port and a plain path: no login, query or fragment");
          }
          return url(address) + (address.endsWith("/") ? "" : "/");
        });
  }

  static Scalar<SigningSecret> secret() {
    return new Scalar<>(
        "whsec_ and the base64 of 24 to 64 bytes",
        Schemas.of("string"),
        true,
        (text, place) -> {
          SigningSecret secret = SigningSecret.parse(text.strip());
          if (secret == null) {
            throw new Refusal("make one with: echo whsec_$(openssl rand -base64 32)");
          }
          return secret;
        });
  }

  static Scalar<String> headerValue() {
    return new Scalar<>(
        "one line of printable ASCII",
        Scalars.text("").literal(),
        true,
        (text, place) -> {
          if (!text.strip().matches("[ -~]+")) {
            throw new Refusal();
          }
          return text.strip();
        });
  }

  static Scalar<String> template() {
    return Scalars.secret(1, LONGEST_TEMPLATE);
  }

  static Scalar<String> heading() {
    return new Scalar<>(
        "text of at most " + LONGEST_HEADING + " characters",
        Schemas.of("string"),
        false,
        (text, place) -> {
          if (text.contains("{{")) {
            throw new Refusal("a heading is markup, so it takes no fields; put them in template");
          }
          if (text.length() > LONGEST_HEADING) {
            throw new Refusal();
          }
          return text;
        });
  }
}
