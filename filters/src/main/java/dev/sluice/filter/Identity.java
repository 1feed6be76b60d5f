package dev.sluice.filter;

import java.util.Map;
import java.util.Set;

/**
 * Who is calling. Its texts may come from a token, and so from traffic.
 *
 * @param claims what the source said besides, as JSON values: never the credential itself
 */
public record Identity(
    String agent,
    Source source,
    Set<String> groups,
    Set<String> scopes,
    Set<String> roles,
    Map<String, Object> claims) {
  /** What the name rests on. */
  public enum Source {
    /** Nothing: the name is the client's address. */
    ADDRESS,
    BOUND,
    PEER,
    GATEWAY_JWT,
    JWT,
    INTROSPECTION,
    API_KEY,
    SIGNATURE,
    /** A token of the admin port, shown to the hook. */
    HOOK
  }

  public static Identity named(String agent, Source source) {
    return new Identity(agent, source, Set.of(), Set.of(), Set.of(), Map.of());
  }

  public boolean isAuthenticated() {
    return source != Source.ADDRESS;
  }

  public Identity withRoles(Set<String> held) {
    return new Identity(agent, source, groups, scopes, held, claims);
  }
}
