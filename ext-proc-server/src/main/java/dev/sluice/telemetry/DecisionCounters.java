package dev.sluice.telemetry;

import dev.sluice.engine.Decision;
import dev.sluice.http.Direction;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Counts decisions, in a number of series that no traffic can push past a bound. */
final class DecisionCounters implements Consumer<Decision> {
  private static final int MOST_NAMES = 256;
  private static final int MOST_SERIES = 10_000;
  private static final Set<String> METHODS =
      Set.of(
          "",
          "GET",
          "HEAD",
          "POST",
          "PUT",
          "PATCH",
          "DELETE",
          "OPTIONS",
          "CONNECT",
          "initialize",
          "ping",
          "server/discover",
          "tools/list",
          "tools/call",
          "prompts/list",
          "prompts/get",
          "resources/list",
          "resources/read",
          "resources/templates/list",
          "resources/subscribe",
          "resources/unsubscribe",
          "subscriptions/listen",
          "completion/complete",
          "logging/setLevel",
          "sampling/createMessage",
          "elicitation/create",
          "roots/list",
          "tasks/get",
          "tasks/result",
          "tasks/list",
          "tasks/cancel",
          "tasks/update",
          "notifications/initialized",
          "notifications/cancelled",
          "notifications/progress",
          "notifications/message",
          "notifications/tasks",
          "notifications/tasks/status",
          "notifications/resources/updated",
          "notifications/resources/list_changed",
          "notifications/tools/list_changed",
          "notifications/prompts/list_changed",
          "notifications/roots/list_changed");

  private record Series(
      String route,
      String policy,
      Mode mode,
      Direction direction,
      String method,
      String tool,
      Decision.Action action,
      String reason) {}

  private final MeterRegistry registry;
  private final Map<Series, Counter> counters = new ConcurrentHashMap<>();
  private final LabelValues routes = new LabelValues(MOST_NAMES);
  private final LabelValues policies = new LabelValues(MOST_NAMES);
  private final LabelValues tools = new LabelValues(MOST_NAMES);

  DecisionCounters(MeterRegistry registry) {
    this.registry = registry;
  }

  @Override
  public void accept(Decision decision) {
    Series series =
        series(
            decision,
            routes.admit(decision.exchange().origin().route()),
            METHODS.contains(decision.method()) ? decision.method() : LabelValues.OTHER,
            toolLabel(decision));
    Counter counter = counters.get(series);
    if (counter == null) {
      Series bounded =
          counters.size() < MOST_SERIES
              ? series
              : series(decision, LabelValues.OTHER, LabelValues.OTHER, LabelValues.OTHER);
      counter = counters.computeIfAbsent(bounded, this::register);
    }
    counter.increment();
  }

  private String toolLabel(Decision decision) {
    String tool = TrafficText.masked(decision.exchange().policy(), decision.tool());
    for (int i = 0; i < tool.length(); i++) {
      if (tool.charAt(i) <= ' ' || tool.charAt(i) > '~') {
        return LabelValues.OTHER;
      }
    }
    return tools.admit(tool);
  }

  private Series series(Decision decision, String route, String method, String tool) {
    Policy policy = decision.exchange().policy();
    return new Series(
        route,
        policies.admit(policy.name()),
        policy.mode(),
        decision.direction(),
        method,
        tool,
        decision.action(),
        decision.reason());
  }

  private Counter register(Series series) {
    return Counter.builder("sluice.decisions")
        .description("Messages judged")
        .tag("route", series.route)
        .tag("policy", series.policy)
        .tag("mode", series.mode.name().toLowerCase(Locale.ROOT))
        .tag("direction", series.direction.name().toLowerCase(Locale.ROOT))
        .tag("method", series.method)
        .tag("tool", series.tool)
        .tag("action", series.action.key())
        .tag("reason", series.reason)
        .register(registry);
  }
}
