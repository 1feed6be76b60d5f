package dev.sluice.access;

import dev.sluice.address.Percent;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * HTTP requests that need a person's approval. A part that is empty fits every request, and any
 * other fits if a server might read the request so.
 *
 * @param approvers who may answer; if empty, the rule adds no restriction
 */
public record HttpRule(
    String name,
    List<String> methods,
    List<Glob> hosts,
    List<TextPattern> paths,
    List<String> approvers) {
  public static final Setting<List<HttpRule>> ALL = Setting.of(List.of());

  public static final Gate.Immediate GATE = HttpRule::judge;

  private static final Cause ASKED =
      new Cause(BlockReason.REQUEST_POLICY_DENY, "this HTTP request needs a person's approval");

  /** Web frameworks let the others stand in for the first. */
  private static final List<String> METHOD_HEADERS =
      List.of(":method", "x-http-method-override", "x-http-method", "x-method-override");

  private static final String METHOD_PARAMETER = "_method=";

  private static Verdict judge(Exchange exchange, Headers request) {
    Verdict verdict = Verdict.ALLOW;
    for (HttpRule rule : exchange.policy().get(ALL)) {
      if (rule.coversMethod(request)
          && rule.coversHost(request.text(":authority"))
          && rule.coversPath(request.text(":path"))) {
        verdict = Verdict.stricter(verdict, new Verdict.Ask(ASKED.withRule(rule.name)));
      }
    }
    return verdict;
  }

  private boolean coversMethod(Headers request) {
    if (methods.isEmpty()) {
      return true;
    }
    List<String> named = new ArrayList<>();
    for (String header : request.names()) {
      if (METHOD_HEADERS.contains(header.replace('_', '-'))) {
        named.addAll(List.of(request.text(header).split(",", -1)));
      }
    }
    for (String pair : Percent.decode(request.text(":path")).split("[?&;]", -1)) {
      if (pair.startsWith(METHOD_PARAMETER)) {
        named.add(pair.substring(METHOD_PARAMETER.length()));
      }
    }
    // Most servers answer a HEAD by running the GET.
    return named.stream()
        .map(method -> method.strip().toUpperCase(Locale.ROOT))
        .anyMatch(
            method ->
                methods.contains(method) || (method.equals("HEAD") && methods.contains("GET")));
  }

  private boolean coversHost(String authority) {
    int colon = authority.lastIndexOf(':');
    String written = colon > authority.lastIndexOf(']') ? authority.substring(0, colon) : authority;
    String decoded = Percent.decode(written.substring(written.lastIndexOf('@') + 1));
    String host = decoded.endsWith(".") ? decoded.substring(0, decoded.length() - 1) : decoded;
    return hosts.isEmpty() || hosts.stream().anyMatch(glob -> glob.matchesIgnoringCase(host));
  }

  private boolean coversPath(String target) {
    return paths.isEmpty()
        || TextPattern.anyOf(paths, new Readings(target)) != Match.NO
        || (target.contains(";")
            && TextPattern.anyOf(paths, new Readings(withoutParameters(target))) != Match.NO);
  }

  /** Java's servlet containers drop what follows a semicolon in each segment. */
  private static String withoutParameters(String target) {
    String path = Readings.upTo(target, "?");
    List<String> segments = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      segments.add(Readings.upTo(segment, ";"));
    }
    return String.join("/", segments) + target.substring(path.length());
  }
}
