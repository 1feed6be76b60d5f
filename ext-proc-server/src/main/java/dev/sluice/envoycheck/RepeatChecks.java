package dev.sluice.envoycheck;

import com.google.common.base.Splitter;
import java.util.Set;
import java.util.stream.Stream;

/** Settings under which one call that Sluice allowed could run twice. */
final class RepeatChecks {
  /** Conditions that can come about after the server has had the request. */
  private static final Set<String> AFTER_DELIVERY =
      Set.of("5xx", "gateway-error", "reset", "retriable-4xx", "http3-post-connect-failure");

  private RepeatChecks() {}

  static void check(Route route, Findings.About found) {
    Field policy = route.retryPolicy();
    if (policy.get("num_retries").number(1) > 0
        && !isLimitedToGet(policy.get("retriable_request_headers"))
        && !isLimitedToGet(route.entry().get("match.headers"))
        && Splitter.on(',')
            .trimResults()
            .splitToStream(policy.get("retry_on").text())
            .anyMatch(condition -> isAfterDelivery(condition, policy))) {
      found.set(
          Check.REPEATED_CALL,
          policy.get("retry_on"),
          "Envoy retries a call that the server may already have run, so a tool can run twice.",
          "connect-failure,refused-stream,reset-before-request");
    }
    Field hedge =
        route
            .action()
            .get("hedge_policy")
            .or(route.host().get("hedge_policy"))
            .get("hedge_on_per_try_timeout");
    if (hedge.isTrue()) {
      found.set(Check.REPEATED_CALL, hedge, "Envoy sends a slow call a second time.", false);
    }
    Stream.of(route.action(), route.host(), route.chain().routeConfig())
        .map(level -> level.get("request_mirror_policies"))
        .filter(mirrors -> !mirrors.items().isEmpty())
        .findFirst()
        .ifPresent(
            mirrors ->
                found.remove(Check.REPEATED_CALL, mirrors, "A mirror runs each tool call again."));
  }

  private static boolean isAfterDelivery(String condition, Field policy) {
    return switch (condition) {
      case "retriable-status-codes" -> !policy.get("retriable_status_codes").items().isEmpty();
      case "retriable-headers" -> !policy.get("retriable_headers").items().isEmpty();
      default -> AFTER_DELIVERY.contains(condition);
    };
  }

  private static boolean isLimitedToGet(Field matchers) {
    return !matchers.items().isEmpty()
        && matchers.items().stream()
            .allMatch(
                each ->
                    each.get("name").text().equals(":method")
                        && !each.get("invert_match").isTrue()
                        && each.get("string_match.exact")
                            .or(each.get("exact_match"))
                            .text()
                            .equals("GET"));
  }
}
