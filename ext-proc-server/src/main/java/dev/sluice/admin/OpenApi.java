package dev.sluice.admin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * The OpenAPI document. Each feature describes its routes in a fragment, which is also the one
 * declaration of their query parameters. Roles and common errors come from the code.
 */
final class OpenApi {
  private static final List<String> FRAGMENTS =
      List.of(
          "admin",
          "agents",
          "pins",
          "credentials",
          "receipts",
          "sessions",
          "flows",
          "killswitch",
          "approvals",
          "logs",
          "stats",
          "exemptions",
          "policies",
          "suggest",
          "hook");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Supplier<ObjectNode> MERGED = Suppliers.memoize(OpenApi::merge);

  private enum Failure {
    BAD_REQUEST(400, "A wrong or unknown field or parameter.", ""),
    UNAUTHORIZED(401, "The token is missing or wrong.", "WWW-Authenticate"),
    FORBIDDEN(403, "The token lacks the role.", ""),
    NOT_FOUND(404, "Nothing has that name.", ""),
    TOO_LARGE(413, "The body is too large.", ""),
    TOO_MANY_FAILURES(429, "Too many wrong tokens were tried.", "Retry-After"),
    UNAVAILABLE(503, "No token is configured, the store is down, or too many requests wait.", "");

    final int status;
    final String meaning;
    final String header;

    Failure(int status, String meaning, String header) {
      this.status = status;
      this.meaning = meaning;
      this.header = header;
    }

    boolean mayEnd(Route route) {
      return switch (this) {
        case NOT_FOUND -> route.path().contains("{");
        case TOO_LARGE -> !route.method().equals("GET");
        default -> true;
      };
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private OpenApi() {}

  static ObjectNode of(List<Route> routes) {
    ObjectNode document = JSON.createObjectNode().put("openapi", "3.1.0");
    document.putObject("info").put("title", "Sluice admin API").put("version", Release.VERSION);
    document.putArray("servers").addObject().put("url", Api.PREFIX);
    document.setAll(MERGED.get().deepCopy());
    ObjectNode components = document.withObjectProperty("components");
    components
        .putObject("securitySchemes")
        .putObject("token")
        .put("type", "http")
        .put("scheme", "bearer")
        .put("description", "An admin may do everything, and an approver may also read.");
    for (Failure failure : Failure.values()) {
      describe(failure, components.withObjectProperty("responses").putObject(failure.key()));
    }
    for (Route route : routes) {
      // A route that no fragment describes is listed all the same.
      ObjectNode path = document.withObjectProperty("paths").withObjectProperty(route.path());
      complete(path.withObjectProperty(methodOf(route)), route);
    }
    return document;
  }

  static List<String> queryNames(Route route) {
    ObjectNode merged = MERGED.get();
    List<String> names = new ArrayList<>();
    JsonNode path = merged.path("paths").path(route.path());
    for (JsonNode holder : List.of(path, path.path(methodOf(route)))) {
      for (JsonNode stated : holder.path("parameters")) {
        JsonNode parameter =
            stated.has("$ref") ? merged.at(stated.path("$ref").asText().substring(1)) : stated;
        if (parameter.path("in").asText().equals("query")) {
          names.add(parameter.path("name").asText());
        }
      }
    }
    return names;
  }

  private static String methodOf(Route route) {
    return route.method().toLowerCase(Locale.ROOT);
  }

  private static void complete(ObjectNode operation, Route route) {
    ArrayNode roles = operation.putArray("security").addObject().putArray("token");
    roles.add(route.role().word());
    ObjectNode responses = operation.withObjectProperty("responses");
    for (Failure failure : Failure.values()) {
      String status = Integer.toString(failure.status);
      if (failure.mayEnd(route) && !responses.has(status)) {
        responses.putObject(status).put("$ref", "#/components/responses/" + failure.key());
      }
    }
  }

  private static void describe(Failure failure, ObjectNode response) {
    response.put("description", failure.meaning);
    response.putObject("content").putObject("text/plain").putObject("schema").put("type", "string");
    if (!failure.header.isEmpty()) {
      ObjectNode header = response.putObject("headers").putObject(failure.header);
      header.putObject("schema").put("type", "string");
    }
  }

  private static ObjectNode merge() {
    ObjectNode merged = JSON.createObjectNode();
    for (String name : FRAGMENTS) {
      try (InputStream yaml = OpenApi.class.getResourceAsStream("openapi/" + name + ".yaml")) {
        if (yaml != null) {
          Object fragment = new Load(LoadSettings.builder().build()).loadFromInputStream(yaml);
          add(merged, JSON.valueToTree(fragment), 2);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return merged;
  }

  /** Operations and components both stand two levels down, and are never blended. */
  private static void add(ObjectNode merged, JsonNode fragment, int levels) {
    for (Map.Entry<String, JsonNode> entry : fragment.properties()) {
      if (levels > 0) {
        add(merged.withObjectProperty(entry.getKey()), entry.getValue(), levels - 1);
      } else {
        JsonNode other = merged.replace(entry.getKey(), entry.getValue());
        if (other != null && !other.equals(entry.getValue())) {
          throw new IllegalStateException("two OpenAPI fragments define " + entry.getKey());
        }
      }
    }
  }
}
