package dev.sluice.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.hash.Hashing;
import dev.sluice.audit.Entry;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Secrets;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.telemetry.TrafficText;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names and attributes of spans. Whatever a span says of traffic is chosen here. */
final class Labels {
  private static final Set<String> HTTP_METHODS =
      Set.of("CONNECT", "DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT", "TRACE");
  private static final Pattern VERSION = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern SMALL_NUMBER = Pattern.compile("-?\\d{1,10}");
  private static final Pattern PLAIN_ID = Pattern.compile("[\\w.:-]{1,64}");
  private static final AttributeKey<List<String>> DETECTIONS =
      AttributeKey.stringArrayKey("sluice.detections");

  private Labels() {}

  static String nameOf(Headers request) {
    String method = request.text(":method");
    return HTTP_METHODS.contains(method) ? method : "HTTP";
  }

  static void describe(Span span, Headers request) {
    String method = nameOf(request);
    span.setAttribute("http.request.method", method.equals("HTTP") ? "_OTHER" : method);
    span.setAttribute("network.protocol.name", "http");
    span.setAttribute("network.transport", "tcp");
    version(span, request.get("mcp-protocol-version"));
    set(span, "sluice.session", sessionIn(request));
  }

  /** A digest, since some servers take the id itself for a credential. Empty if there is none. */
  static String sessionIn(Headers headers) {
    String id = headers.text("mcp-session-id");
    return id.isEmpty() ? "" : Hashing.sha256().hashString(id, UTF_8).toString().substring(0, 16);
  }

  /** Names a span for the message that it begins with. */
  static void describe(
      Span span, Message message, Entry entry, Exchange exchange, Secrets secrets) {
    JsonValue params = message.json().get("params");
    String prompt =
        "prompts/get".equals(message.method()) && params != null
            ? masked(requireNonNullElse(params.getString("name"), ""), exchange, secrets)
            : "";
    String name =
        message.method() == null ? "response" : entry.method() + " " + entry.tool() + prompt;
    span.updateName(TrafficText.printable(name).strip());
    set(span, "mcp.method.name", entry.method());
    set(span, "gen_ai.tool.name", entry.tool());
    set(span, "gen_ai.prompt.name", prompt);
    set(span, "gen_ai.operation.name", message.tool() == null ? "" : "execute_tool");
    JsonValue id = message.id();
    if (id != null && !exchange.isHook()) {
      set(span, "jsonrpc.request.id", idOf(id.text(), exchange, secrets));
    }
    JsonValue meta = metaOf(message);
    version(span, meta == null ? null : meta.getString("io.modelcontextprotocol/protocolVersion"));
    version(span, params == null ? null : params.getString("protocolVersion"));
  }

  /** Adds what the answer to {@code initialize} settles. */
  static void describeAnswer(Span span, Message answer) {
    JsonValue result = answer.json().get("result");
    version(span, result == null ? null : result.getString("protocolVersion"));
  }

  static void describeCaller(Span span, Entry entry) {
    set(span, "client.address", entry.clientAddress());
    set(span, "sluice.agent", entry.agent());
    set(span, "sluice.policy", entry.policy());
    set(span, "sluice.route", entry.route());
    set(span, "sluice.server", entry.server());
  }

  static void describeDecision(Span span, Entry entry) {
    set(span, "sluice.decision", entry.action());
    set(span, "sluice.direction", entry.direction());
    set(span, "sluice.receipt.id", entry.id());
    set(span, "sluice.request.id", entry.requestId());
    span.setAttribute("sluice.monitored", entry.monitored());
    if (!entry.findings().isEmpty()) {
      Entry.Finding first = entry.findings().get(0);
      set(span, "sluice.reason", first.reason());
      set(span, "sluice.rule", first.rule());
      if (!first.rules().isEmpty()) {
        span.setAttribute(DETECTIONS, first.rules());
      }
    }
  }

  /** The code of an error, if it is a number as JSON-RPC demands. */
  static @Nullable String codeOf(JsonValue error) {
    JsonValue code = error.get("code");
    return code != null && code.isNumber() && SMALL_NUMBER.matcher(code.raw()).matches()
        ? code.raw()
        : null;
  }

  static @Nullable JsonValue metaOf(Message message) {
    JsonValue params = message.json().get("params");
    return params == null ? null : params.get("_meta");
  }

  /** A peer chooses its ids, and could put anything in one. */
  private static String idOf(String id, Exchange exchange, Secrets secrets) {
    if (SMALL_NUMBER.matcher(id).matches()) {
      return id;
    }
    return PLAIN_ID.matcher(id).matches() ? masked(id, exchange, secrets) : "[REDACTED]";
  }

  private static String masked(String text, Exchange exchange, Secrets secrets) {
    return TrafficText.masked(exchange.policy(), requireNonNullElse(secrets.redacted(text), text));
  }

  private static void version(Span span, @Nullable String version) {
    if (version != null && VERSION.matcher(version).matches()) {
      span.setAttribute("mcp.protocol.version", version);
    }
  }

  static void set(Span span, String key, String text) {
    if (!text.isEmpty()) {
      span.setAttribute(key, TrafficText.printable(text));
    }
  }
}
