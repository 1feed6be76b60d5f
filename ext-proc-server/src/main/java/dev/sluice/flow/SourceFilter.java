package dev.sluice.flow;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.pin.PinRules;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Does a call, or its result, stay within the scopes and the integrity that its source is held to?
 */
public final class SourceFilter implements Filter.Immediate {
  private static final Verdict OUT_OF_SCOPE =
      new Verdict.Deny(cause("the request does not name a scope that the policy allows"));
  private static final Verdict WITHHELD =
      new Verdict.Deny(
          cause(
              "the result cannot be shown to have a scope and an integrity that the policy allows"));
  private static final Cause FILTERED =
      cause("items outside the policy's scopes, or below its integrity level, were removed");

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    List<SourceLimit> limits = exchange.policy().get(FlowRules.SOURCES);
    if (limits.isEmpty() || !message.isJsonRpc()) {
      return Verdict.ALLOW;
    }
    String server = PinRules.serverOf(exchange);
    return message.direction() == Direction.REQUEST
        ? judgeRequest(message, server, limits)
        : judgeResult(message, exchange, server, limits);
  }

  private static Verdict judgeRequest(Message message, String server, List<SourceLimit> limits) {
    String tool = message.tool();
    JsonValue params = message.json().get("params");
    JsonValue arguments = params == null ? null : params.get("arguments");
    for (SourceLimit limit : limits) {
      // A resource has neither arguments nor items, and would be a way round a server's limit.
      boolean refused =
          tool == null
              ? Use.readsResource(message) && limit.selector().coversResource(server, "")
              : limit.selector().coversTool(server, tool) && !limit.allowsCall(arguments);
      if (refused) {
        return OUT_OF_SCOPE;
      }
    }
    return Verdict.ALLOW;
  }

  private static Verdict judgeResult(
      Message message, Exchange exchange, String server, List<SourceLimit> limits) {
    JsonValue body = message.json().get(message.method() == null ? "result" : "params");
    // A task has its result one level down, in tasks/get and in a notification.
    List<JsonValue> results =
        Stream.of(message.method() == null ? body : null, body == null ? null : body.get("result"))
            .filter(Objects::nonNull)
            .filter(each -> each.get("content") != null || each.get("structuredContent") != null)
            .toList();
    if (results.isEmpty()) {
      return Verdict.ALLOW;
    }
    List<Call> calls = answeredBy(message, exchange);
    List<SourceLimit> applying =
        limits.stream()
            .filter(limit -> limit.filtersItems() && mayCover(limit.selector(), server, calls))
            .toList();
    if (applying.isEmpty()) {
      return Verdict.ALLOW;
    }
    Sieve sieve = new Sieve(applying, exchange.policy().limits().maxDepth());
    if (!results.stream().allMatch(sieve::sift)) {
      return WITHHELD;
    }
    return sieve.edits().isEmpty()
        ? Verdict.ALLOW
        : new Verdict.Rewrite(List.of(FILTERED), sieve.edits());
  }

  private static List<Call> answeredBy(Message message, Exchange exchange) {
    JsonValue id = message.kind() == Message.Kind.RESPONSE ? message.id() : null;
    return id == null
        ? List.of()
        : exchange.calls().stream().filter(call -> call.idKey().equals(id.text())).toList();
  }

  /** A result that comes without its call could be that of any of the server's tools. */
  private static boolean mayCover(Selector selector, String server, List<Call> calls) {
    for (Call call : calls) {
      String tool = call.tool();
      if (tool == null ? selector.coversServer(server) : selector.coversTool(server, tool)) {
        return true;
      }
    }
    return calls.isEmpty() && selector.coversServer(server);
  }

  private static Cause cause(String explanation) {
    return new Cause(BlockReason.TOOL_POLICY_DENY, explanation).withRule("flows.sources");
  }
}
