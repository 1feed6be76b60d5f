package dev.sluice.identity;

import com.google.common.collect.Sets;
import com.google.common.net.InetAddresses;
import dev.sluice.filter.Identity;
import dev.sluice.policy.Setting;
import dev.sluice.token.Provider;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The providers and agents of one configuration. Immutable. */
public final class Directory {
  public static final Setting<Directory> SETTING =
      Setting.of(new Directory(List.of(), List.of(), Set.of()));

  private final List<Provider> providers;
  private final Map<String, Agent> byName = new LinkedHashMap<>();
  private final Map<String, Agent> byKeyHash = new HashMap<>();
  private final Map<String, Agent> byKeyId = new HashMap<>();

  /** What a peer may not be called, and what its name may not have before a slash. */
  private final Set<String> takenNames = new HashSet<>();

  private final Set<String> takenPrefixes = new HashSet<>(Set.of(Admission.PEER));

  public Directory(List<Provider> providers, List<Agent> agents, Set<String> boundNames) {
    this.providers = List.copyOf(providers);
    providers.forEach(provider -> takenPrefixes.add(provider.name()));
    boundNames.stream().filter(name -> name.matches(Agent.PLAIN_NAME)).forEach(takenNames::add);
    for (Agent agent : agents) {
      byName.put(agent.name(), agent);
      agent.apiKeyHashes().forEach(hash -> byKeyHash.put(hash, agent));
      agent.signingKeys().keySet().forEach(id -> byKeyId.put(id, agent));
      if (agent.hasKeys()) {
        takenNames.add(agent.name());
      }
    }
  }

  public List<Provider> providers() {
    return providers;
  }

  public Collection<Agent> agents() {
    return List.copyOf(byName.values());
  }

  public @Nullable Agent named(String name) {
    return byName.get(name);
  }

  public boolean isEmpty() {
    return providers.isEmpty() && byName.isEmpty();
  }

  /** Adds what is declared for the agent. A token's scopes are its issuer's to give, and stay. */
  public Identity describe(Identity caller) {
    Agent agent = caller.isAuthenticated() ? byName.get(caller.agent()) : null;
    if (agent == null) {
      return caller;
    }
    return new Identity(
        caller.agent(),
        caller.source(),
        Sets.union(caller.groups(), agent.groups()),
        caller.claims().isEmpty() ? agent.scopes() : caller.scopes(),
        caller.roles(),
        caller.claims());
  }

  @Nullable Agent withApiKey(String key) {
    return byKeyHash.get(ApiKeys.hashOf(key));
  }

  @Nullable Agent withKeyId(String id) {
    return byKeyId.get(id);
  }

  boolean hasKeyIdIn(String signatureInput) {
    return byKeyId.keySet().stream().anyMatch(id -> signatureInput.contains("keyid=\"" + id + '"'));
  }

  boolean hasApiKeys() {
    return !byKeyHash.isEmpty();
  }

  boolean hasSigningKeys() {
    return !byKeyId.isEmpty();
  }

  /** A peer goes by the name in its certificate, unless that could be someone else's. */
  public String nameOfPeer(String peer) {
    int slash = peer.indexOf(Provider.SEPARATOR);
    boolean taken =
        slash < 0
            ? takenNames.contains(peer) || InetAddresses.isInetAddress(peer)
            : takenPrefixes.contains(peer.substring(0, slash));
    return taken || peer.startsWith(HookCaller.PREFIX)
        ? Admission.PEER + Provider.SEPARATOR + peer
        : peer;
  }
}
