package dev.sluice.filter;

import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the HTTP exchange that a message travels in.
 *
 * @param agentLabel what the agent calls itself, or the empty string; good for logs only
 * @param calls the requests in it, once its body has been read
 */
public record Exchange(
    Policy policy, Origin origin, String agentLabel, List<Call> calls, Visit visit) {
  public Exchange(Policy policy, Origin origin, String agentLabel) {
    this(policy, origin, agentLabel, List.of(), new Visit());
  }

  public Exchange under(Policy reloaded) {
    return new Exchange(reloaded, origin, agentLabel, calls, visit);
  }

  public Exchange withCalls(List<Call> requests) {
    return new Exchange(policy, origin, agentLabel, requests, visit);
  }

  /** Whom a gate has identified; else the bound identity, the mTLS peer or the client's address. */
  public Identity identity() {
    Identity identified = visit.identity();
    if (identified != null) {
      return identified;
    }
    String bound = policy.boundIdentity();
    if (bound != null) {
      return Identity.named(bound, Identity.Source.BOUND);
    }
    return origin.peer().isEmpty()
        ? Identity.named(origin.clientAddress(), Identity.Source.ADDRESS)
        : Identity.named(origin.peer(), Identity.Source.PEER);
  }

  /**
   * Under {@code auto} this is a guess from the headers, until the request's body has been read.
   */
  public Protocol protocol() {
    return visit.protocol();
  }

  public String agent() {
    return identity().agent();
  }

  /** Whether the caller only asks about a call, which then goes to no address of ours. */
  public boolean isHook() {
    return identity().source() == Identity.Source.HOOK;
  }

  /** Whether this is about a tool of the caller's own, which no server lists. */
  public boolean isForOwnTool() {
    return origin.server().isEmpty() && isHook();
  }

  /** The tool that a message calls, or whose call in this exchange it answers. */
  public @Nullable String toolOf(Message message) {
    JsonValue id = message.kind() == Message.Kind.RESPONSE ? message.id() : null;
    if (id == null) {
      return message.tool();
    }
    String key = id.text();
    for (Call call : calls) {
      if (call.idKey().equals(key)) {
        return call.tool();
      }
    }
    return null;
  }
}
