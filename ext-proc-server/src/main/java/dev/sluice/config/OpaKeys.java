package dev.sluice.config;

import dev.sluice.opa.OpaServer;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The keys of a policy's {@code access.opa}. */
final class OpaKeys {
  private static final Scalar<String> BEARER =
      new Scalar<>(
          "a token of printable ASCII, without spaces",
          Scalars.text("").literal(),
          true,
          (text, place) -> {
            if (!text.strip().matches("[!-~]+")) {
              throw new Refusal();
            }
            return text.strip();
          });

  private static final Section KEYS = new Section();
  private static final Key<URI> URL =
      KEYS.add(
          Key.of(
                  "url",
                  new Scalar<>("an http or https URL", Schemas.of("string"), false, OpaKeys::url),
                  "The decision in OPA's Data API.")
              .with(Key.Presence.REQUIRED));
  private static final Key<Duration> TIMEOUT =
      KEYS.add(
          Key.of("timeout", Scalars.duration("10ms", "30s"), "How long a request waits for OPA.")
              .byDefault("500ms"));
  private static final Key<String> TOKEN =
      KEYS.add(Key.of("token", BEARER, "A bearer token for OPA."));

  static final Key<OpaServer> OPA =
      Key.of(
          "access.opa",
          KEYS.map(OpaKeys::read),
          "An Open Policy Agent that must allow each request too.");

  private OpaKeys() {}

  private static @Nullable OpaServer read(Values values) {
    URI url = values.stated(URL);
    return url == null ? null : new OpaServer(url, values.get(TIMEOUT), values.stated(TOKEN));
  }

  @SuppressWarnings("UnusedVariable") // A parser is given the place.
  private static URI url(String text, Place place) throws Refusal {
    Refusal wrong = new Refusal("for example http://127.0.0.1:8181/v1/data/sluice/allow");
    try {
      URI url = new URI(text);
      if (url.getRawUserInfo() != null) {
        throw new Refusal("put the credential under token");
      }
      if (!text.matches("https?://.*")
          || url.getHost() == null
          || url.getPort() > 65_535
          || url.getRawPath().length() < 2) {
        throw wrong;
      }
      return url;
    } catch (URISyntaxException e) {
      throw wrong;
    }
  }
}
