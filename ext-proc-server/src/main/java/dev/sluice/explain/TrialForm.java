package dev.sluice.explain;

import static dev.sluice.json.JsonStrings.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.address.Network;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Origin;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonValue;
import dev.sluice.policy.Policies;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link Trial} as the admin API takes it. Each refusal starts with the field at fault. */
final class TrialForm {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int DEEPEST = 1000;

  private final ObjectNode fields;

  TrialForm(ApiRequest request) throws ApiException {
    fields =
        request.body(
            "route",
            "policy",
            "agent",
            "groups",
            "scopes",
            "claims",
            "address",
            "server",
            "url",
            "tool",
            "arguments",
            "message");
  }

  Explanation run(Policies policies) throws ApiException, IOException {
    String policy = text("policy");
    require(
        policy.isEmpty() || policies.named(policy) != null,
        "policy",
        "no policy or preset in force has that name");
    String address = text("address");
    require(
        address.isEmpty() || (Network.parse(address) != null && !address.contains("/")),
        "address",
        "expected an IP address");
    Origin origin = new Origin(policy, text("route"), text("server"), address, "");
    return new Trial(origin, caller(), url(), false).run(policies, message());
  }

  private @Nullable Identity caller() throws ApiException, IOException {
    String agent = text("agent");
    Set<String> groups = names("groups");
    Set<String> scopes = names("scopes");
    Map<String, Object> claims = JSON.readValue(object("claims"), new TypeReference<>() {});
    if (agent.isEmpty()) {
      require(
          groups.isEmpty() && scopes.isEmpty() && claims.isEmpty(),
          "agent",
          "groups, scopes and claims need an agent");
      return null;
    }
    return new Identity(agent, Identity.Source.JWT, groups, scopes, Set.of(), claims);
  }

  private @Nullable URI url() throws ApiException {
    String text = text("url");
    String expected = "expected a URL such as https://mcp.example.com/mcp";
    if (text.isEmpty()) {
      return null;
    }
    try {
      URI url = new URI(text);
      require(url.getRawAuthority() != null, "url", expected);
      return url;
    } catch (URISyntaxException e) {
      throw refusal("url", expected);
    }
  }

  private String message() throws ApiException {
    String message = json("message");
    String tool = text("tool");
    if (message.isBlank()) {
      require(
          !tool.isEmpty() || !fields.hasNonNull("message"),
          "message",
          "expected a JSON-RPC message");
      require(!tool.isEmpty(), "tool", "expected a tool's name, or else a whole message");
      return "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":%s,\"arguments\":%s}}"
          .formatted(quote(tool), object("arguments"));
    }
    require(
        tool.isEmpty() && json("arguments").isBlank(),
        "message",
        "expected either this, or a tool and its arguments");
    parse("message", message, "expected JSON");
    return message;
  }

  private String object(String field) throws ApiException {
    String text = json(field);
    String expected = "expected a JSON object";
    require(text.isBlank() || parse(field, text, expected).isObject(), field, expected);
    return text.isBlank() ? "{}" : text;
  }

  /** JSON that comes as text is judged as it was typed, escapes and all. */
  private String json(String field) {
    JsonNode value = fields.path(field);
    return value.isTextual() ? value.asText() : fields.hasNonNull(field) ? value.toString() : "";
  }

  private static JsonValue parse(String field, String text, String expected) throws ApiException {
    try {
      return JsonReader.read(text.getBytes(UTF_8), DEEPEST);
    } catch (JsonException e) {
      throw refusal(field, expected + "; " + e.getMessage());
    }
  }

  private String text(String field) throws ApiException {
    require(!fields.hasNonNull(field) || fields.path(field).isTextual(), field, "expected text");
    return fields.path(field).asText("");
  }

  private Set<String> names(String field) throws ApiException {
    String expected = "expected a list of names";
    require(!fields.hasNonNull(field) || fields.path(field).isArray(), field, expected);
    Set<String> names = new HashSet<>();
    for (JsonNode name : fields.path(field)) {
      require(name.isTextual(), field, expected);
      names.add(name.asText());
    }
    return names;
  }

  private static void require(boolean holds, String field, String otherwise) throws ApiException {
    if (!holds) {
      throw refusal(field, otherwise);
    }
  }

  private static ApiException refusal(String field, String why) {
    return new ApiException(400, field + ": " + why);
  }
}
