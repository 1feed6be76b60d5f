package dev.sluice.admin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tools of the MCP endpoint. Each is a GET route, so none can change anything. */
final class McpTools {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final Map<String, String> KEY =
      Map.of("key", "The session's key, as list_sessions gives it.");

  /**
   * A tool, with a description for each argument. One that the path names is required, and the
   * others go into the query.
   */
  private record Tool(String name, String path, String description, Map<String, String> arguments) {
    boolean requires(String argument) {
      return path.contains("{" + argument + "}");
    }
  }

  // There is none for /pins/diff, whose very content is the text of poisoned tools.
  private static final List<Tool> TOOLS =
      List.of(
          new Tool(
              "get_status",
              "/status",
              "This replica's version, readiness, store and configuration.",
              Map.of()),
          new Tool("get_killswitch", "/killswitch/status", "What the kill switch stops.", Map.of()),
          new Tool(
              "list_sessions",
              "/sessions",
              "Agents' sessions, with their threat scores and airlock tiers.",
              Map.of("tier", "Only this tier: none, soft, hard or drain.")),
          new Tool("get_session", "/sessions/{key}", "One session, with its recent events.", KEY),
          new Tool(
              "explain_session", "/sessions/{key}/explain", "Why a session is in its tier.", KEY),
          new Tool("list_approvals", "/approvals", "Calls that wait for a person.", Map.of()),
          new Tool(
              "list_pins",
              "/pins",
              "Pinned tools, and whether their definitions have changed.",
              Map.of("server", "Only this server's.", "tool", "Only tools of this name.")),
          new Tool(
              "get_metrics",
              "/metrics",
              "This replica's Prometheus samples, without histogram buckets.",
              Map.of("contains", "Only samples that hold this text, such as a metric's name.")));

  private final Map<String, Route> byPath = new HashMap<>();

  McpTools(List<Route> routes, Supplier<String> metrics) {
    routes.stream()
        .filter(route -> route.method().equals("GET"))
        .forEach(route -> byPath.put(route.path(), route));
    byPath.put("/metrics", new Route("GET", "/metrics", request -> samples(metrics, request)));
  }

  private static JsonNode samples(Supplier<String> metrics, ApiRequest request) {
    String wanted = requireNonNullElse(request.query("contains"), "");
    ArrayNode samples = JSON.arrayNode();
    metrics
        .get()
        .lines()
        .filter(line -> !line.startsWith("#") && !line.matches("(?s)\\w+_bucket\\{.*"))
        .filter(line -> line.contains(wanted))
        .forEach(samples::add);
    return samples;
  }

  ArrayNode list(Operator operator) {
    ArrayNode tools = JSON.arrayNode();
    TOOLS.stream()
        .filter(tool -> routeOf(tool, operator) != null)
        .forEach(tool -> describe(tool, tools.addObject()));
    return tools;
  }

  private @Nullable Route routeOf(Tool tool, Operator operator) {
    Route route = byPath.get(tool.path);
    return route != null && operator.may(route.role()) ? route : null;
  }

  private static void describe(Tool tool, ObjectNode json) {
    json.put("name", tool.name).put("description", tool.description);
    json.putObject("annotations").put("readOnlyHint", true);
    ObjectNode schema =
        json.putObject("inputSchema").put("type", "object").put("additionalProperties", false);
    ObjectNode properties = schema.putObject("properties");
    new TreeMap<>(tool.arguments)
        .forEach(
            (name, description) -> {
              properties.putObject(name).put("type", "string").put("description", description);
              if (tool.requires(name)) {
                schema.withArrayProperty("required").add(name);
              }
            });
  }

  /** The result, which says so if the call failed; or null if the operator has no such tool. */
  @Nullable CompletableFuture<ObjectNode> call(String name, JsonNode arguments, Operator operator) {
    for (Tool tool : TOOLS) {
      Route route = routeOf(tool, operator);
      if (route != null && tool.name.equals(name)) {
        return run(tool, route, arguments, operator)
            .handle(
                (json, failure) ->
                    failure == null
                        ? result(json, false)
                        : result(TextNode.valueOf(Reply.of(failure).text().strip()), true));
      }
    }
    return null;
  }

  private static CompletableFuture<JsonNode> run(
      Tool tool, Route route, JsonNode arguments, Operator operator) {
    try {
      Map<String, String> given = read(tool, arguments);
      return route.handler().answer(new ApiRequest(given, given, new byte[0], operator));
    } catch (ApiException | RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private static Map<String, String> read(Tool tool, JsonNode arguments) throws ApiException {
    Map<String, String> given = new HashMap<>();
    List<String> problems = new ArrayList<>();
    for (Map.Entry<String, JsonNode> argument : arguments.properties()) {
      if (!tool.arguments.containsKey(argument.getKey())) {
        problems.add("unknown argument " + argument.getKey());
      } else if (argument.getValue().isTextual()) {
        given.put(argument.getKey(), argument.getValue().asText());
      } else if (!argument.getValue().isNull()) {
        problems.add(argument.getKey() + ": expected a string");
      }
    }
    tool.arguments.keySet().stream()
        .filter(name -> tool.requires(name) && given.getOrDefault(name, "").isEmpty())
        .forEach(name -> problems.add(name + ": this argument is required"));
    if (!problems.isEmpty()) {
      throw new ApiException(400, String.join("; ", problems));
    }
    return given;
  }

  /** With no structuredContent, which a client might hand to its model unmarked. */
  private static ObjectNode result(JsonNode data, boolean isError) {
    ObjectNode result = JSON.objectNode().put("isError", isError);
    result.putArray("content").addObject().put("type", "text").put("text", UntrustedText.of(data));
    return result;
  }
}
