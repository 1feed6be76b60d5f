package dev.sluice.token;

import dev.sluice.filter.Identity;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges the claims of a token whose origin is certain, and makes an identity of them. */
final class ClaimSet {
  private static final int LONGEST_NAME = 256;
  private static final long LAST_SECOND = 253_402_300_799L;

  private ClaimSet() {}

  static TokenCheck judge(
      Provider provider, Map<String, Object> claims, Identity.Source source, Instant now) {
    // An introspection answer is about this moment, from a known party, and may leave these out.
    boolean asked = source == Identity.Source.INTROSPECTION;
    Object issuer = claims.get("iss");
    if (issuer == null ? !asked : !issuer.equals(provider.issuer())) {
      return new TokenCheck.Invalid("the token is from another issuer");
    }
    Instant expiry = time(claims.get("exp"), asked ? Instant.ofEpochSecond(LAST_SECOND) : null);
    Instant start = time(claims.get("nbf"), Instant.EPOCH);
    if (expiry == null || start == null) {
      return new TokenCheck.Invalid("the token's exp or nbf is missing or not a time");
    }
    Instant until = expiry.plus(provider.clockSkew());
    if (!now.isBefore(until)) {
      return new TokenCheck.Invalid("the token has expired");
    }
    if (now.plus(provider.clockSkew()).isBefore(start)) {
      return new TokenCheck.Invalid("the token is not valid yet");
    }
    if (claims.get("cnf") != null) {
      return new TokenCheck.Invalid("the token is bound to a key, and so is no bearer token");
    }
    Object subject = at(claims, provider.claims().agent());
    String name = subject instanceof String || subject instanceof Long ? subject.toString() : "";
    if (name.isEmpty()
        || name.length() > LONGEST_NAME
        || name.codePoints().anyMatch(ClaimSet::isUnprintable)) {
      return new TokenCheck.Invalid("the token names no agent");
    }
    Identity identity =
        new Identity(
            provider.name() + Provider.SEPARATOR + name,
            source,
            texts(at(claims, provider.claims().groups()))
                .map(provider.claims().groupPrefix()::concat)
                .collect(Collectors.toUnmodifiableSet()),
            Stream.concat(texts(claims.get("scope")), texts(claims.get("scp")))
                .flatMap(scopes -> Stream.of(scopes.split(" ", -1)))
                .filter(scope -> !scope.isEmpty())
                .collect(Collectors.toUnmodifiableSet()),
            Set.of(),
            withoutNulls(claims));
    return new TokenCheck.Valid(
        provider,
        identity,
        texts(claims.get("aud")).collect(Collectors.toUnmodifiableSet()),
        until);
  }

  // A lone surrogate would turn into "?" in UTF-8, and so into another agent's name.
  private static boolean isUnprintable(int letter) {
    return Character.isISOControl(letter) || Character.getType(letter) == Character.SURROGATE;
  }

  private static @Nullable Instant time(@Nullable Object claim, @Nullable Instant ifAbsent) {
    if (claim instanceof Number seconds) {
      return Instant.ofEpochSecond(Math.max(0, Math.min(LAST_SECOND, seconds.longValue())));
    }
    return claim == null ? ifAbsent : null;
  }

  /** The claim of that very name, which may be a URL; else the one that its dots lead to. */
  private static @Nullable Object at(Map<?, ?> claims, String path) {
    int dot = path.indexOf('.');
    if (dot < 0 || claims.containsKey(path)) {
      return claims.get(path);
    }
    return claims.get(path.substring(0, dot)) instanceof Map<?, ?> inner
        ? at(inner, path.substring(dot + 1))
        : null;
  }

  static Stream<String> texts(@Nullable Object claim) {
    Stream<?> all = claim instanceof List<?> list ? list.stream() : Stream.ofNullable(claim);
    return all.filter(String.class::isInstance).map(String.class::cast);
  }

  private static Map<String, Object> withoutNulls(Map<String, Object> claims) {
    Map<String, Object> stated = new HashMap<>(claims);
    stated.values().removeIf(value -> value == null);
    return Map.copyOf(stated);
  }
}
