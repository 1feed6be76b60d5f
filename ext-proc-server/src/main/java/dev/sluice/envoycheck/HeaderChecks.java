package dev.sluice.envoycheck;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Rules that keep headers from Sluice, or keep Sluice from changing them. */
final class HeaderChecks {
  private static final List<String> READ =
      List.of(
          ":method",
          ":path",
          ":status",
          "accept",
          "content-encoding",
          "content-length",
          "content-type",
          "mcp-method",
          "mcp-name",
          "mcp-param-name",
          "mcp-session-id",
          "upgrade",
          "www-authenticate",
          "x-pipelock-agent",
          "x-pipelock-block-reason");
  private static final List<String> WRITTEN =
      List.of(
          ":status",
          "content-encoding",
          "content-length",
          "content-type",
          "mcp-session-id",
          "retry-after",
          "x-pipelock-agent",
          "x-pipelock-block-reason");

  private HeaderChecks() {}

  static void check(Inspected inspected, Findings.About found) {
    Field forward = inspected.filter().config().get("forward_rules");
    List<String> hidden = READ.stream().filter(name -> !isForwarded(name, forward)).toList();
    if (!hidden.isEmpty()) {
      found.remove(
          Check.HIDDEN_HEADERS,
          forward,
          "Sluice does not get headers that it must read: " + String.join(", ", hidden) + ".");
    }
    Field mutation = inspected.filter().config().get("mutation_rules");
    List<String> frozen = WRITTEN.stream().filter(name -> !mayChange(name, mutation)).toList();
    if (!frozen.isEmpty()) {
      found.remove(
          Check.MUTATION_RULES,
          mutation,
          "Blocks and redactions change headers that Envoy would not let Sluice change: "
              + String.join(", ", frozen)
              + ".");
    }
  }

  private static boolean isForwarded(String header, Field rules) {
    List<Field> allowed = rules.get("allowed_headers.patterns").items();
    return (allowed.isEmpty() || allowed.stream().anyMatch(each -> matches(each, header)))
        && rules.get("disallowed_headers.patterns").items().stream()
            .noneMatch(each -> matches(each, header));
  }

  private static boolean mayChange(String header, Field rules) {
    if (matchesRegex(rules.get("disallow_expression"), header)) {
      return false;
    }
    return matchesRegex(rules.get("allow_expression"), header)
        || !(rules.get("disallow_all").isTrue()
            || (header.startsWith(":") && rules.get("disallow_system").isTrue()));
  }

  private static boolean matches(Field matcher, String header) {
    Map<String, Predicate<String>> kinds =
        Map.of(
            "exact", header::equals,
            "prefix", header::startsWith,
            "suffix", header::endsWith,
            "contains", header::contains);
    for (var kind : kinds.entrySet()) {
      Field pattern = matcher.get(kind.getKey());
      if (pattern.isSet()) {
        boolean anyCase = matcher.get("ignore_case").isTrue();
        return kind.getValue().test(anyCase ? Ascii.toLowerCase(pattern.text()) : pattern.text());
      }
    }
    return matchesRegex(matcher.get("safe_regex"), header);
  }

  // Only the short names above are ever matched.
  private static boolean matchesRegex(Field matcher, String header) {
    Field regex = matcher.get("regex");
    try {
      return regex.isSet() && Pattern.matches(regex.text().replace("(?P<", "(?<"), header);
    } catch (PatternSyntaxException e) {
      throw regex.mistake("expected a regular expression");
    }
  }
}
