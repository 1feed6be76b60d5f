package dev.sluice.identity;

import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import dev.sluice.token.Provider;
import java.util.List;
import java.util.Optional;

/** What a policy asks of its callers. */
public record Admission(Policy policy) {
  public static final String PEER = "peer";
  public static final String API_KEY = "api_key";
  public static final String SIGNATURE = "signature";

  public enum UnknownAgents {
    ALLOW,
    DENY
  }

  public static final Setting<Boolean> REQUIRED = Setting.of(false);
  public static final Setting<Optional<List<String>>> ACCEPT = Setting.of(Optional.empty());
  public static final Setting<List<String>> SCOPES = Setting.of(List.of());
  public static final Setting<Optional<Resource>> RESOURCE = Setting.of(Optional.empty());
  public static final Setting<UnknownAgents> UNKNOWN_AGENTS = Setting.of(UnknownAgents.ALLOW);
  public static final Setting<Boolean> FORWARD_TOKEN = Setting.of(false);

  public boolean requiresAuthentication() {
    return policy.get(REQUIRED) || !policy.get(SCOPES).isEmpty();
  }

  /** The providers whose tokens count. */
  public List<Provider> providers() {
    List<Provider> all = directory().providers();
    return policy.get(ACCEPT).isEmpty() && policy.boundIdentity() == null
        ? all
        : all.stream().filter(provider -> accepts(provider.name())).toList();
  }

  public boolean canAuthenticateAnyone() {
    return accepts(PEER)
        || !providers().isEmpty()
        || (accepts(API_KEY) && directory().hasApiKeys())
        || (accepts(SIGNATURE) && directory().hasSigningKeys());
  }

  public boolean tellsCallersApart() {
    return !directory().isEmpty()
        || policy.boundIdentity() != null
        || policy.get(ACCEPT).isPresent();
  }

  // In a mesh every request has a peer, be it only the ingress gateway. So a peer meets a demand
  // for authentication only where the operator says so.
  boolean accepts(String source) {
    Optional<List<String>> stated = policy.get(ACCEPT);
    return policy.boundIdentity() == null
        && (stated.isPresent()
            ? stated.get().contains(source)
            : !source.equals(PEER) || !requiresAuthentication());
  }

  Directory directory() {
    return policy.get(Directory.SETTING);
  }
}
