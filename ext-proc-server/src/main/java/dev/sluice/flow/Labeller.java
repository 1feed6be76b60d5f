package dev.sluice.flow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.sluice.address.Percent;
import dev.sluice.filter.Exchange;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.pin.KnownDefinitions;
import dev.sluice.pin.PinRules;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.TrafficText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the labels of what a request asks for, and keeps those of tools. Thread-safe. */
final class Labeller {
  private static final int MOST_TOOLS = 4096;
  private static final int LONGEST_KEPT_NAME = 256;

  private record Tool(String server, String name) {}

  private record Known(long revision, String shownName, Labels labels) {}

  private final KnownDefinitions definitions;
  private final LoadingCache<Policy, Map<Tool, Known>> byPolicy =
      Caffeine.newBuilder().weakKeys().build(policy -> new ConcurrentHashMap<>());

  Labeller(KnownDefinitions definitions) {
    this.definitions = definitions;
  }

  /** Null for a message that is no call to a tool, no read of a resource and no web request. */
  @Nullable Use useIn(Message message, Exchange exchange) {
    String tool = message.tool();
    if (message.direction() != Direction.REQUEST || (tool == null && !Use.readsResource(message))) {
      return Use.isWebRequest(message, exchange) ? webRequest(exchange) : null;
    }
    Policy policy = exchange.policy();
    String server = PinRules.serverOf(exchange);
    JsonValue params = message.json().get("params");
    if (tool == null) {
      String uri = params == null ? null : params.getString("uri");
      return new Use(
          Use.READ,
          ofResource(policy, server, requireNonNullElse(uri, ""), policy.get(FlowRules.GUESS)),
          params);
    }
    Known known = known(policy, new Tool(server, tool));
    return new Use(known.shownName(), known.labels(), params).withItsCommand();
  }

  /** Nothing is guessed: every call to a model would be both a source and a sink. */
  private static @Nullable Use webRequest(Exchange exchange) {
    Policy policy = exchange.policy();
    if (policy.get(FlowRules.LABELS).isEmpty()) {
      return null;
    }
    Headers request = exchange.visit().request();
    String host = request.text(":authority").replaceFirst("\\.?(:0*(80|443))?$", "");
    String url =
        (request.text(":scheme").equals("https") ? "https://" : "http://")
            + host
            + request.text(":path");
    return new Use(Use.WEB, ofResource(policy, PinRules.serverOf(exchange), url, false), null);
  }

  private Known known(Policy policy, Tool tool) {
    Map<Tool, Known> tools = requireNonNull(byPolicy.get(policy));
    long revision = definitions.revision();
    Known known = tools.get(tool);
    if (known == null || known.revision() != revision) {
      known = new Known(revision, TrafficText.masked(policy, tool.name()), ofTool(policy, tool));
      if (tools.size() >= MOST_TOOLS) {
        tools.clear();
      }
      if (tool.name().length() <= LONGEST_KEPT_NAME) {
        tools.put(tool, known);
      }
    }
    return known;
  }

  private Labels ofTool(Policy policy, Tool tool) {
    Labels labels =
        policy.get(FlowRules.GUESS)
            ? Guess.ofTool(tool.name(), definitions.of(policy, tool.server(), tool.name()))
            : Labels.NONE;
    for (LabelRule rule : policy.get(FlowRules.LABELS)) {
      if (rule.selector().coversTool(tool.server(), tool.name())) {
        labels = rule.applyTo(labels);
      }
    }
    return labels;
  }

  private static Labels ofResource(Policy policy, String server, String written, boolean guess) {
    String uri = resolved(written);
    Labels labels = guess ? Guess.ofResource(uri) : Labels.NONE;
    for (LabelRule rule : policy.get(FlowRules.LABELS)) {
      if (rule.selector().coversResource(server, uri)) {
        labels = rule.applyTo(labels);
      }
    }
    return labels;
  }

  /** The URI without its query, escapes and dot segments, so that public/../hr is not public. */
  private static String resolved(String uri) {
    Deque<String> segments = new ArrayDeque<>();
    for (String segment : Percent.decode(uri.strip().split("[?#]", 2)[0]).split("[/\\\\]", -1)) {
      if (segment.equals("..")) {
        // The scheme and the authority stay.
        if (segments.size() > 3) {
          segments.removeLast();
        }
      } else if (!segment.equals(".") && (!segment.isEmpty() || segments.size() < 3)) {
        segments.addLast(segment);
      }
    }
    return String.join("/", segments);
  }
}
