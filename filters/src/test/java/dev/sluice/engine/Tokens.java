package dev.sluice.engine;

import static dev.sluice.json.JsonStrings.quote;

import java.util.ArrayList;
import java.util.List;

/** The events in which each API streams a piece of text, for one of several lanes. */
enum Tokens {
  CHAT("{'choices':[{'index':#,'delta':{'content':@},'logprobs':null,'finish_reason':null}]}"),
  CHAT_REASONING("{'choices':[{'index':#,'delta':{'reasoning_content':@}}]}"),
  CHAT_REFUSAL("{'choices':[{'index':#,'delta':{'refusal':@}}]}"),
  CHAT_CALL(
      "{'choices':[{'index':0,'delta':{'tool_calls':[{'index':#,'function':{'arguments':@}}]}}]}"),
  COMPLETION("{'choices':[{'index':#,'text':@}]}"),
  RESPONSE("{'type':'response.output_text.delta','output_index':#,'content_index':0,'delta':@}"),
  RESPONSE_REASONING(
      "{'type':'response.reasoning_summary_text.delta','output_index':0,'summary_index':#,'delta':@}"),
  RESPONSE_CALL("{'type':'response.function_call_arguments.delta','output_index':#,'delta':@}"),
  MESSAGE("{'type':'content_block_delta','index':#,'delta':{'type':'text_delta','text':@}}"),
  MESSAGE_THINKING("{'type':'content_block_delta','index':#,'delta':{'thinking':@}}"),
  MESSAGE_CALL("{'type':'content_block_delta','index':#,'delta':{'partial_json':@}}"),
  MESSAGE_WITHOUT_TYPE("{'index':#,'delta':{'type':'text_delta','text':@}}"),
  ARTIFACT_0_3(
      "{'kind':'artifact-update','append':true,'artifact':{'artifactId':'a#','parts':[{'text':@}]}}"),
  ARTIFACT_1_0(
      "{'artifactUpdate':{'append':true,'artifact':{'artifactId':'a#','parts':[{'text':@}]}}}"),
  ARTIFACT_IN_RESULT(
      "{'jsonrpc':'2.0','id':1,'result':{'artifactUpdate':{'artifact':{'artifactId':'a#','parts':[{'text':@}]}}}}");

  private final String template;

  Tokens(String template) {
    this.template = template;
  }

  static String event(String singleQuoted) {
    return "data: " + singleQuoted.replace('\'', '"') + "\n\n";
  }

  String event(int lane, String text) {
    return event(template).replace("#", Integer.toString(lane)).replace("@", quote(text));
  }

  /** One event for every so many characters. */
  List<String> events(String text, int step) {
    List<String> events = new ArrayList<>();
    for (int at = 0; at < text.length(); at += step) {
      events.add(event(0, text.substring(at, Math.min(text.length(), at + step))));
    }
    return events;
  }
}
