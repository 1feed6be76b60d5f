package dev.sluice.engine;

import dev.sluice.filter.Visit;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The calls on a socket that have no answer yet, each with the visit in which it was judged. That
 * visit ends, and gives back its places, when the last of its calls is answered or given up.
 */
final class SocketCalls {
  private static final int MOST_CALLS = 1024;
  private static final int MOST_CHARACTERS = 256 << 10;

  /** {@code awaited} is shared by the calls of a batch. */
  record Open(Call call, Visit visit, Set<String> awaited) {
    private void giveUp() {
      if (awaited.remove(call.idKey()) && awaited.isEmpty()) {
        visit.end();
      }
    }

    private int characters() {
      String tool = call.tool();
      return call.method().length() + (tool == null ? 0 : tool.length());
    }
  }

  private final Map<String, Open> open = new LinkedHashMap<>();
  private int characters;

  /** With an id in use twice, one tool's result could pass for another's. */
  synchronized boolean clashWith(List<Call> calls) {
    Set<String> ids = new HashSet<>();
    return calls.stream()
        .anyMatch(call -> !ids.add(call.idKey()) || open.containsKey(call.idKey()));
  }

  /** Takes note of what a client has sent. Past the bounds, the oldest calls are forgotten. */
  synchronized void sent(Payload payload, Visit visit) {
    Set<String> awaited = new HashSet<>();
    for (Call call : payload.calls()) {
      if (!open.containsKey(call.idKey())) {
        Open added = new Open(call, visit, awaited);
        awaited.add(call.idKey());
        open.put(call.idKey(), added);
        characters += added.characters();
      }
    }
    if (awaited.isEmpty()) {
      visit.end();
    }
    payload.messages().forEach(this::noteCancellation);
    while (open.size() > MOST_CALLS || characters > MOST_CHARACTERS) {
      close(open.values().iterator().next());
    }
  }

  /** The call stays known, since the server may answer it all the same. */
  private void noteCancellation(Message message) {
    JsonValue params =
        "notifications/cancelled".equals(message.method()) ? message.json().get("params") : null;
    Open cancelled = find(params == null ? null : params.get("requestId"));
    if (cancelled != null) {
      cancelled.giveUp();
    }
  }

  synchronized List<Open> answeredBy(Payload payload) {
    return payload.messages().stream()
        .filter(message -> message.kind() == Message.Kind.RESPONSE)
        .map(message -> find(message.id()))
        .filter(found -> found != null)
        .toList();
  }

  private @Nullable Open find(@Nullable JsonValue id) {
    return id == null || !(id.isString() || id.isNumber()) ? null : open.get(id.text());
  }

  synchronized void close(Open call) {
    if (open.remove(call.call().idKey()) != null) {
      characters -= call.characters();
      call.giveUp();
    }
  }

  synchronized void closeAll() {
    List.copyOf(open.values()).forEach(this::close);
  }
}
