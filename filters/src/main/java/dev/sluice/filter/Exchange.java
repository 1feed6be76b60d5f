package dev.sluice.filter;

import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Policy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the HTTP exchange that a message travels in.
 *
 * @param agentLabel what the agent calls itself, or the empty string; good for logs only
 * @param calls the requests in it, once its body has been read
 */
public record Exchange(Policy policy, Origin origin, String agentLabel, List<Call> calls) {
  public Exchange(Policy policy, Origin origin, String agentLabel) {
    this(policy, origin, agentLabel, List.of());
  }

  /** Who is calling: the bound identity, else the mTLS peer, else the client's address. */
  public String agent() {
    String bound = policy.boundIdentity();
    if (bound != null) {
      return bound;
    }
    return origin.peer().isEmpty() ? origin.clientAddress() : origin.peer();
  }

  /** The tool that a message calls, or whose call in this exchange it answers. */
  @Nullable String toolOf(Message message) {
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
