package dev.sluice.egress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import dev.sluice.address.Percent;
import dev.sluice.block.Block;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Identity;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonStrings;
import dev.sluice.mcp.Payload;
import dev.sluice.policy.Protocol;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request's URL and headers, as a message for the filters. Its keys are in the paths that logs
 * print and exemptions name.
 */
public final class RequestHead {
  static final String HOST = "host";
  static final String SEGMENTS = "segments";
  static final String QUERY = "query";
  static final String HEADERS = "headers";
  static final String COOKIES = "cookies";
  static final String BASIC = "basic";

  private static final String BASIC_SCHEME = "basic ";
  private static final Splitter COOKIE_LIST = Splitter.on(';').trimResults().omitEmptyStrings();

  /** With these a client logs in to a fixed upstream. */
  private static final Set<String> LOGIN_HEADERS =
      Set.of(
          "authorization",
          "cookie",
          "x-api-key",
          "api-key",
          "x-goog-api-key",
          "x-amz-security-token",
          "sec-websocket-protocol");

  private RequestHead() {}

  /** Whether a route's URLs and headers are read. */
  static boolean isRead(Exchange exchange) {
    Protocol named = exchange.policy().get(Protocol.NAMED);
    return Protocol.isEgress(exchange.policy())
        || (named != Protocol.AUTO && named != Protocol.MCP);
  }

  /** Null on a route whose URL and headers are not read. The gates must have run. */
  public static @Nullable Payload of(Exchange exchange, Headers request) {
    if (!isRead(exchange)) {
      return null;
    }
    boolean egress = Protocol.isEgress(exchange.policy());
    String host = egress ? request.text(":authority") : "";
    Url url = Url.of(request.text(":path"));
    Headers sent = leaving(exchange, request, egress);
    List<Map.Entry<String, String>> parameters = new ArrayList<>(url.parameters());
    if (!egress && exchange.protocol() == Protocol.LLM) {
      // Gemini's clients log in with it.
      parameters.removeIf(parameter -> parameter.getKey().equals("key"));
    }

    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(HOST, JsonStrings.quote(host));
    parts.put("labels", array(Subdomains.readings(host)));
    parts.put("path", JsonStrings.quote(Percent.decode(url.path())));
    parts.put(SEGMENTS, array(url.segments()));
    parts.put(QUERY, fields(parameters));
    parts.put("spaced", array(withSpaces(parameters)));
    parts.put(
        HEADERS,
        fields(sent.names().stream().map(name -> Map.entry(name, sent.text(name))).toList()));
    parts.put(
        COOKIES, fields(COOKIE_LIST.splitToStream(sent.text("cookie")).map(Url::pair).toList()));
    parts.put(BASIC, JsonStrings.quote(userAndPassword(sent.text("authorization"))));
    return Payload.ofHead(object(parts));
  }

  /** The client's own headers that will reach somebody for whom they may not be meant. */
  private static Headers leaving(Exchange exchange, Headers request, boolean egress) {
    Headers edited =
        request.with(exchange.visit().consumedHeaders()).with(exchange.visit().requestEdits());
    Identity.Source source = exchange.identity().source();
    boolean provedByBearer =
        source == Identity.Source.JWT || source == Identity.Source.INTROSPECTION;
    Headers leaving = new Headers();
    for (String name : request.names()) {
      boolean isLogin =
          egress ? provedByBearer && name.equals("authorization") : LOGIN_HEADERS.contains(name);
      if (!isLogin
          && !name.startsWith(":")
          && !Block.isReserved(name)
          && request.text(name).equals(edited.get(name))) {
        leaving.add(name, request.text(name));
      }
    }
    return leaving;
  }

  /** Most servers read a plus as a space, but base64 needs it kept. */
  private static List<String> withSpaces(List<Map.Entry<String, String>> parameters) {
    return parameters.stream()
        .map(Map.Entry::getValue)
        .filter(value -> value.contains("+"))
        .map(value -> value.replace('+', ' '))
        .toList();
  }

  private static String userAndPassword(String authorization) {
    if (!authorization.regionMatches(true, 0, BASIC_SCHEME, 0, BASIC_SCHEME.length())) {
      return "";
    }
    try {
      return new String(
          Base64.getMimeDecoder().decode(authorization.substring(BASIC_SCHEME.length())), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }

  /** An object, in which a name that repeats has a list. */
  private static String fields(List<Map.Entry<String, String>> pairs) {
    Map<String, List<String>> byName = new LinkedHashMap<>();
    pairs.forEach(
        pair ->
            byName.computeIfAbsent(pair.getKey(), name -> new ArrayList<>()).add(pair.getValue()));
    Map<String, String> members = new LinkedHashMap<>();
    byName.forEach(
        (name, values) ->
            members.put(
                name, values.size() == 1 ? JsonStrings.quote(values.get(0)) : array(values)));
    return object(members);
  }

  private static String object(Map<String, String> jsonByKey) {
    return jsonByKey.entrySet().stream()
        .map(member -> JsonStrings.quote(member.getKey()) + ":" + member.getValue())
        .collect(joining(",", "{", "}"));
  }

  private static String array(Collection<String> texts) {
    return texts.stream().map(JsonStrings::quote).collect(joining(",", "[", "]"));
  }
}
