package dev.sluice.hook;

import dev.sluice.admin.ApiException;
import dev.sluice.admin.Operator;
import dev.sluice.admin.Role;
import dev.sluice.identity.HookCaller;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Setting;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Who a token's calls are judged as, and under which policy. The caller names its client and its
 * agent itself, so each counts only as far as its token allows.
 *
 * @param policy for a client that is not declared
 * @param speaksFor by a token's name, the agents that it may name
 */
public record HookRules(
    String policy, Map<String, Client> clients, Map<String, List<Glob>> speaksFor) {
  public static final Setting<HookRules> SETTING =
      Setting.of(new HookRules(Policies.DEFAULT, Map.of(), Map.of()));

  Client clientFor(Operator token, String name) throws ApiException {
    Client client = clients.getOrDefault(name, new Client(policy, Set.of(), Map.of(), Map.of()));
    if (client.tokens().contains(token.name())) {
      return client;
    }
    List<String> own =
        clients.entrySet().stream()
            .filter(entry -> entry.getValue().tokens().contains(token.name()))
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
    if (!own.isEmpty()) {
      throw new ApiException(403, "client: this token is only for " + String.join(", ", own));
    }
    if (!client.tokens().isEmpty()) {
      throw new ApiException(403, "client: this client is only for other tokens");
    }
    return client;
  }

  String agentFor(Operator token, String claimed) throws ApiException {
    if (!token.agent().isEmpty()) {
      return token.agent();
    }
    if (token.roles().contains(Role.APPROVER) && !token.roles().contains(Role.ADMIN)) {
      throw new ApiException(403, "this token could approve its own calls, so it needs an agent");
    }
    List<Glob> agents = speaksFor.get(token.name());
    // An admin can release or enable any agent, so a new name gains it nothing.
    boolean believed = agents != null || token.roles().contains(Role.ADMIN);
    if (claimed.isEmpty() || !believed) {
      return HookCaller.PREFIX + token.name();
    }
    if (agents != null && agents.stream().noneMatch(agent -> agent.matches(claimed))) {
      throw new ApiException(403, "agent: hook.speaks_for does not let this token name this agent");
    }
    return claimed;
  }
}
