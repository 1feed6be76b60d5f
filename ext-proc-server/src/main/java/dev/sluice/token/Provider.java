package dev.sluice.token;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An issuer of tokens. Providers that are equal share what is cached, across reloads. */
public record Provider(
    String name,
    String issuer,
    Set<String> audiences,
    Method method,
    ClaimNames claims,
    Duration clockSkew) {
  /** Stands between a provider's name and its name for an agent. No other name begins so. */
  public static final char SEPARATOR = '/';

  /** Only those with a public key: a key set is no place for a shared secret. */
  public static final List<String> ALGORITHMS =
      List.of(
          "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA",
          "Ed25519");

  public record ClaimNames(String agent, String groups, String groupPrefix) {}

  /** How the provider's tokens are verified. */
  public sealed interface Method {}

  /** By keys, from either an endpoint or a file. */
  public record Jwks(
      @Nullable Endpoint endpoint,
      @Nullable Path file,
      Set<String> algorithms,
      Duration refresh,
      Duration maxAge)
      implements Method {}

  public record Introspection(Endpoint endpoint, String clientId, String secret, Duration cache)
      implements Method {
    @Override
    public String toString() {
      return "introspection as " + clientId;
    }
  }

  /** By Envoy, which leaves the claims under this name. */
  public record Gateway(String payload) implements Method {}

  /**
   * Where a provider is asked.
   *
   * @param trusted PEM certificates, or null for the JVM's own
   */
  public record Endpoint(URI url, @Nullable String trusted, Duration timeout) {}
}
