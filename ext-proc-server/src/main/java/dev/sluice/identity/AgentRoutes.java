package dev.sluice.identity;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.ApiRequest;
import dev.sluice.admin.Route;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The admin API for agents. */
public final class AgentRoutes {
  private static final int LONGEST_NAME = 512;

  private final Supplier<Directory> directory;
  private final DisabledAgents disabled;

  public AgentRoutes(Supplier<Directory> directory, DisabledAgents disabled) {
    this.directory = directory;
    this.disabled = disabled;
  }

  public List<Route> all() {
    return List.of(
        new Route("GET", "/agents", request -> list()),
        new Route("POST", "/agents/{name}/disable", this::disable),
        new Route("POST", "/agents/{name}/enable", this::enable));
  }

  private JsonNode list() throws ApiException {
    requireKnown();
    Set<String> names = new TreeSet<>(disabled.since().keySet());
    directory.get().agents().forEach(agent -> names.add(agent.name()));
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    ArrayNode agents = answer.putArray("agents");
    names.forEach(name -> agents.add(describe(name)));
    return answer;
  }

  private JsonNode disable(ApiRequest request) throws ApiException {
    String name = nameIn(request);
    disabled.disable(name).join();
    return describe(name);
  }

  private JsonNode enable(ApiRequest request) throws ApiException {
    String name = nameIn(request);
    requireKnown();
    Agent declared = directory.get().named(name);
    if (declared != null && declared.disabled()) {
      throw new ApiException(409, "the configuration disables this agent; change it there");
    }
    if (declared == null && !disabled.since().containsKey(name)) {
      throw new ApiException(404, "no agent of this name is declared or disabled");
    }
    disabled.enable(name).join();
    return describe(name);
  }

  private void requireKnown() throws ApiException {
    if (!disabled.areKnown()) {
      throw new ApiException(503, "Redis has not been read yet, so who is disabled is not known");
    }
  }

  private static String nameIn(ApiRequest request) throws ApiException {
    request.body();
    String name = request.segment("name");
    if (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
      throw new ApiException(
          400, "name: expected at most " + LONGEST_NAME + " printable characters");
    }
    return name;
  }

  private JsonNode describe(String name) {
    Agent declared = directory.get().named(name);
    String since = disabled.since().get(name);
    ObjectNode agent =
        JsonNodeFactory.instance
            .objectNode()
            .put("name", name)
            .put("declared", declared != null)
            .put("disabled", since != null || (declared != null && declared.disabled()))
            .put("disabled_at", since)
            .put("api_keys", declared == null ? 0 : declared.apiKeyHashes().size())
            .put("signing_keys", declared == null ? 0 : declared.signingKeys().size());
    ArrayNode groups = agent.putArray("groups");
    if (declared != null) {
      declared.groups().stream().sorted().forEach(groups::add);
    }
    return agent;
  }
}
