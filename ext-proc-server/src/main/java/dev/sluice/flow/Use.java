package dev.sluice.flow;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.filter.Exchange;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Protocol;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request for a tool or a resource, with its labels.
 *
 * @param name the tool's, fit to be stored; for a resource, the method; else {@link #WEB}
 * @param params the request's
 */
record Use(String name, Labels labels, @Nullable JsonValue params) {
  static final String READ = "resources/read";
  static final String WEB = "http";

  /** Only what no URL parser could take for another host. */
  private static final Pattern SITE =
      Pattern.compile("(?i)(https?://[a-z0-9.-]{1,100}(?::[0-9]{1,5})?)(?:[/?#]|\\z)");

  static boolean readsResource(Message message) {
    String method = message.method();
    return method != null && READ.equalsIgnoreCase(method.strip());
  }

  /** Whether a message stands for a request outside MCP, or for one to a host of its own choice. */
  static boolean isWebRequest(Message message, Exchange exchange) {
    if (message.direction() != Direction.REQUEST || exchange.isHook()) {
      return false;
    }
    return Protocol.isEgress(exchange.policy())
        ? message.kind() == Message.Kind.HEAD
        : exchange.protocol() != Protocol.MCP && message.kind() != Message.Kind.HEAD;
  }

  /** The scheme, host and port of the URL that it asks for; empty if it names none plainly. */
  String site() {
    String url = name.equals(READ) && params != null ? params.getString("uri") : argument("url");
    Matcher site = SITE.matcher(requireNonNullElse(url, ""));
    return site.lookingAt() ? site.group(1) : "";
  }

  /** A shell is an untrusted source when its command fetches something. */
  Use withItsCommand() {
    String command = labels.shell() ? argument("command") : null;
    return command != null && (command.contains("curl") || command.contains("wget"))
        ? new Use(name, labels.asUntrusted(), null)
        : this;
  }

  private @Nullable String argument(String key) {
    JsonValue arguments = params == null ? null : params.get("arguments");
    return arguments == null ? null : arguments.getString(key);
  }
}
