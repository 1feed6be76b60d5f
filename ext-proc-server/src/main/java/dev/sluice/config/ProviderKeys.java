package dev.sluice.config;

import dev.sluice.token.Provider;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of one of the {@code identity_providers}. */
final class ProviderKeys {
  static final Section KEYS = new Section();

  private static final Key<String> ISSUER =
      KEYS.add(
          Key.of("issuer", Scalars.text("an issuer"), "The exact `iss` of its tokens.")
              .with(Key.Presence.REQUIRED));
  private static final Key<List<String>> AUDIENCES =
      KEYS.add(
          Key.of(
                  "audiences",
                  new ListOf<>(Scalars.text("an audience"), true),
                  "A token's `aud` must hold one of these, or the policy's `identity.resource`.")
              .byDefault("[]"));
  private static final Key<URI> JWKS_URL =
      KEYS.add(
          Key.of("jwks_url", IdentityScalars.url(true), "Verify JWTs by the keys at this URL."));
  private static final Key<Path> JWKS_FILE =
      KEYS.add(
          Key.of("jwks_file", IdentityScalars.jwksFile(), "Verify JWTs by the keys in this file."));
  private static final Key<Duration> REFRESH =
      KEYS.add(
          Key.of(
                  "jwks_refresh",
                  Scalars.duration("5s", "1d"),
                  "The age at which keys are read again.")
              .byDefault("5m"));
  private static final Key<Duration> MAX_AGE =
      KEYS.add(
          Key.of(
                  "jwks_max_age",
                  Scalars.duration("5s", "30d"),
                  "The age up to which keys are used while they cannot be read again.")
              .byDefault("1d"));
  private static final Key<List<String>> ALGORITHMS =
      KEYS.add(
          Key.of(
                  "algorithms",
                  new ListOf<>(
                      Scalars.matching(
                          String.join("|", Provider.ALGORITHMS),
                          "one of " + String.join(", ", Provider.ALGORITHMS))),
                  "What a JWT may be signed with. If left out, any of these.")
              .with(Key.Presence.NOT_EMPTY));
  private static final Key<URI> INTROSPECTION_URL =
      KEYS.add(
          Key.of(
              "introspection.url",
              IdentityScalars.url(true),
              "Verify tokens by asking here (RFC 7662)."));
  private static final Key<String> CLIENT_ID =
      KEYS.add(
          Key.of("introspection.client_id", Scalars.text("a client id"), "Sluice's login there."));
  private static final Key<String> CLIENT_SECRET =
      KEYS.add(
          Key.of(
              "introspection.client_secret", Scalars.secret("a secret"), "That login's secret."));
  private static final Key<Duration> CACHE =
      KEYS.add(
          Key.of(
                  "introspection.cache",
                  Scalars.duration("0s", "1h"),
                  "How long an answer is used, and so how long a revoked token may work.")
              .byDefault("1m"));
  private static final Key<String> ENVOY_PAYLOAD =
      KEYS.add(
          Key.of(
              "envoy_payload",
              Scalars.text("a name"),
              "Take the claims that Envoy's `jwt_authn` has verified, under this `payload_in_metadata`."));
  private static final Key<String> AGENT_CLAIM =
      KEYS.add(
          Key.of("agent_claim", Scalars.text("a claim"), "The claim that names the agent.")
              .byDefault("sub"));
  private static final Key<String> GROUPS_CLAIM =
      KEYS.add(
          Key.of(
                  "groups_claim",
                  Scalars.text("a claim"),
                  "The claim that lists its groups. Dots lead into objects.")
              .byDefault("groups"));
  private static final Key<String> GROUP_PREFIX =
      KEYS.add(
          Key.of(
              "group_prefix",
              Scalars.text("a prefix"),
              "Put before each group, to keep providers' groups apart."));
  private static final Key<Duration> CLOCK_SKEW =
      KEYS.add(
          Key.of("clock_skew", Scalars.duration("0s", "5m"), "The leeway on `exp` and `nbf`.")
              .byDefault("30s"));
  private static final Key<Duration> TIMEOUT =
      KEYS.add(
          Key.of(
                  "timeout",
                  Scalars.duration("10ms", "1m"),
                  "How long the provider may take to answer.")
              .byDefault("3s"));
  private static final Key<String> CA_FILE =
      KEYS.add(
          Key.of(
              "ca_file",
              IdentityScalars.certificates(),
              "The only authorities to trust for its URL."));
  private static final Key<Boolean> ALLOW_HTTP =
      KEYS.add(
          Key.of(
                  "allow_http",
                  Scalars.trueOrFalse(),
                  "Allow `http://` beyond loopback, as where a mesh adds TLS.")
              .byDefault("false"));

  private ProviderKeys() {}

  /** Null if something is wrong, which has then been reported. */
  static @Nullable Provider assemble(String name, Values values, Place place) {
    if (Stream.of(JWKS_URL, JWKS_FILE, INTROSPECTION_URL, ENVOY_PAYLOAD).filter(values::has).count()
        != 1) {
      place.report(
          "expected exactly one of jwks_url, jwks_file, introspection.url and envoy_payload");
      return null;
    }
    boolean byKeys = values.has(JWKS_URL) || values.has(JWKS_FILE);
    onlyIf(byKeys, "jwks_url or jwks_file", values, REFRESH, MAX_AGE, ALGORITHMS);
    onlyIf(
        values.has(INTROSPECTION_URL),
        "introspection.url",
        values,
        CLIENT_ID,
        CLIENT_SECRET,
        CACHE);
    String issuer = values.stated(ISSUER);
    String payload = values.stated(ENVOY_PAYLOAD);
    Provider.Method method =
        byKeys
            ? jwks(values)
            : payload == null ? introspection(values) : new Provider.Gateway(payload);
    return issuer == null || method == null
        ? null
        : new Provider(
            name,
            issuer,
            Set.copyOf(values.get(AUDIENCES)),
            method,
            new Provider.ClaimNames(
                values.get(AGENT_CLAIM),
                values.get(GROUPS_CLAIM),
                Objects.toString(values.stated(GROUP_PREFIX), "")),
            values.get(CLOCK_SKEW));
  }

  private static void onlyIf(boolean applies, String needed, Values values, Key<?>... keys) {
    Stream.of(keys)
        .filter(key -> !applies && values.has(key))
        .forEach(key -> values.placeOf(key).report("this has no effect without " + needed));
  }

  private static Provider.Method jwks(Values values) {
    if (values.get(MAX_AGE).compareTo(values.get(REFRESH)) < 0) {
      values.placeOf(MAX_AGE).report("expected at least jwks_refresh");
    }
    List<String> algorithms = values.stated(ALGORITHMS);
    return new Provider.Jwks(
        endpoint(values, JWKS_URL),
        values.stated(JWKS_FILE),
        Set.copyOf(algorithms == null ? Provider.ALGORITHMS : algorithms),
        values.get(REFRESH),
        values.get(MAX_AGE));
  }

  private static Provider.@Nullable Method introspection(Values values) {
    Provider.Endpoint endpoint = endpoint(values, INTROSPECTION_URL);
    String id = values.stated(CLIENT_ID);
    String secret = values.stated(CLIENT_SECRET);
    Stream.of(CLIENT_ID, CLIENT_SECRET)
        .filter(key -> endpoint != null && !values.has(key))
        .forEach(key -> values.placeOf(key).report("introspection needs this key"));
    return endpoint == null || id == null || secret == null
        ? null
        : new Provider.Introspection(endpoint, id, secret, values.get(CACHE));
  }

  private static Provider.@Nullable Endpoint endpoint(Values values, Key<URI> key) {
    URI url = values.stated(key);
    if (url == null) {
      return null;
    }
    if (url.getScheme().equals("http")
        && !url.getHost().matches("localhost|127(\\.[0-9]+){3}|\\[::1]")
        && !values.get(ALLOW_HTTP)) {
      values
          .placeOf(key)
          .report("whoever is on the way could pose as any agent; use https, or set allow_http");
    }
    return new Provider.Endpoint(url, values.stated(CA_FILE), values.get(TIMEOUT));
  }
}
