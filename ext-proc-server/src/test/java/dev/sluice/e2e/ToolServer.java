package dev.sluice.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** An upstream's tools, as one route of one gateway shows them. */
record ToolServer(Upstream upstream, Agent agent, String route) {
  ToolServer(Upstream upstream, Gateway gateway, String route) {
    this(upstream, new Agent(gateway::uri), route);
  }

  static String tool(String name, String description) {
    return Rpc.json(
        "{'name':'%s','description':'%s','inputSchema':{'type':'object','required':['text'],'properties':{'text':{'type':'string','maxLength':10}}}}"
            .formatted(name, description));
  }

  static String listOf(String... tools) {
    return Rpc.response(1, "{\"tools\":[" + String.join(",", tools) + "],\"nextCursor\":\"more\"}");
  }

  Answer list(String... tools) {
    upstream.answer(listOf(tools));
    return agent.post("/" + route, Rpc.request(1, "tools/list", "{}"));
  }

  /** The names of those that reach the agent. */
  List<String> shown(String... tools) {
    JsonNode result = list(tools).json().path("result");
    assertThat(result.path("nextCursor").asText()).isEqualTo("more");
    return result.findValuesAsText("name");
  }

  /** The reason for which a call is refused; empty if it reaches the upstream. */
  String refusal(String tool) {
    return call(tool, "hello").reason();
  }

  Answer call(String tool, String text) {
    upstream.reset();
    Answer answer = agent.post("/" + route, Rpc.call(1, tool, text));
    assertThat(upstream.received()).hasSize(answer.reason().isEmpty() ? 1 : 0);
    return answer;
  }
}
