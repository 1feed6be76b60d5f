package dev.sluice.cli;

import static dev.sluice.json.JsonStrings.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.address.Network;
import dev.sluice.config.ConfigException;
import dev.sluice.explain.Explanation;
import dev.sluice.explain.Trial;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Origin;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.policy.Policies;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    sortOptions = false,
    description =
        "Show what a policy does with a call, and by which rule. Exits with 1 on a block or an ask.")
final class ExplainCommand implements Callable<Integer> {
  private static final int DEEPEST = 1000;

  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "A policy or a preset. Default: ${DEFAULT-VALUE}.")
  private String policy = Policies.DEFAULT;

  @Option(
      names = "--agent",
      paramLabel = "NAME",
      description = "Who has authenticated. Default: nobody, or the policy's bound identity.")
  private @Nullable String agent;

  @Option(names = "--group", paramLabel = "NAME", description = "A group of the agent's.")
  private final List<String> groups = new ArrayList<>();

  @Option(names = "--scope", paramLabel = "NAME", description = "A scope of the agent's.")
  private final List<String> scopes = new ArrayList<>();

  @Option(names = "--claims", paramLabel = "JSON", description = "The agent's claims.")
  private @Nullable String claims;

  @Option(
      names = "--source",
      paramLabel = "SOURCE",
      description = "How the agent authenticated, as in identity.source. Default: jwt.")
  private Identity.Source source = Identity.Source.JWT;

  @Option(names = "--address", paramLabel = "IP", description = "The client's address.")
  private String address = "";

  @Option(names = "--tool", paramLabel = "NAME", description = "Call this tool.")
  private @Nullable String tool;

  @Option(names = "--prompt", paramLabel = "NAME", description = "Get this prompt.")
  private @Nullable String prompt;

  @Option(names = "--arguments", paramLabel = "JSON", description = "The tool's or the prompt's.")
  private @Nullable String arguments;

  @Option(names = "--resource", paramLabel = "URI", description = "Read this resource.")
  private @Nullable String resource;

  @Option(names = "--method", paramLabel = "NAME", description = "Send this JSON-RPC method.")
  private @Nullable String method;

  @Option(names = "--params", paramLabel = "JSON", description = "The method's.")
  private @Nullable String params;

  @Option(names = "--server", paramLabel = "NAME", description = "The route's cluster.")
  private String server = "";

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "What the client asks the gateway for. It is not contacted.")
  private @Nullable URI url;

  @Option(names = "--http-method", paramLabel = "NAME", description = "With --url. Default: POST.")
  private @Nullable String httpMethod;

  @Option(names = "--opa", description = "Ask the policy's OPA too, over the network.")
  private boolean opa;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws ConfigException, IOException {
    String message = message();
    require(
        url == null || url.getRawAuthority() != null,
        "--url: expected a URL such as https://mcp.example.com/mcp");
    require(
        address.isEmpty() || (Network.parse(address) != null && !address.contains("/")),
        "--address: expected an IP address");
    require(httpMethod == null || url != null, "--http-method needs --url");
    Trial trial = new Trial(new Origin(policy, "", server, address, ""), caller(), url, opa);
    Policies policies = configOption.source(Map.of()).load().policies();
    require(
        policies.named(policy) != null, "--policy: there is no policy or preset named " + policy);
    Explanation explanation =
        trial.run(policies, Objects.requireNonNullElse(httpMethod, "POST"), message);
    System.out.println(json ? explanation.json() : explanation.text());
    return explanation.isBlock() ? 1 : 0;
  }

  private @Nullable Identity caller() throws IOException {
    if (agent == null) {
      require(
          groups.isEmpty() && scopes.isEmpty() && claims == null,
          "--group, --scope and --claims need --agent");
      return null;
    }
    Map<String, Object> stated =
        new ObjectMapper().readValue(object("--claims", claims), new TypeReference<>() {});
    return new Identity(agent, source, Set.copyOf(groups), Set.copyOf(scopes), Set.of(), stated);
  }

  private String message() {
    long named = Stream.of(tool, prompt, resource, method).filter(Objects::nonNull).count();
    require(
        named == 1 || (named == 0 && httpMethod != null),
        "expected one of --tool, --prompt, --resource and --method");
    require(
        arguments == null || tool != null || prompt != null,
        "--arguments needs --tool or --prompt");
    require(params == null || method != null, "--params needs --method");
    if (named == 0) {
      // No access rule applies to a ping, so the HTTP request is judged alone.
      return request("ping", "{}");
    }
    if (method != null) {
      return request(method, object("--params", params));
    }
    if (resource != null) {
      return request("resources/read", "{\"uri\":" + quote(resource) + "}");
    }
    return request(
        tool == null ? "prompts/get" : "tools/call",
        "{\"name\":%s,\"arguments\":%s}"
            .formatted(
                quote(Objects.requireNonNullElse(tool, String.valueOf(prompt))),
                object("--arguments", arguments)));
  }

  private static String request(String method, String params) {
    return "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":%s,\"params\":%s}"
        .formatted(quote(method), params);
  }

  private static String object(String flag, @Nullable String text) {
    if (text == null) {
      return "{}";
    }
    String expected = flag + ": expected a JSON object";
    try {
      require(JsonReader.read(text.getBytes(UTF_8), DEEPEST).isObject(), expected);
      return text;
    } catch (JsonException e) {
      throw new IllegalArgumentException(expected + "; " + e.getMessage(), e);
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
