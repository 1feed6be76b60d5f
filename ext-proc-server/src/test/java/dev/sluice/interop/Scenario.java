package dev.sluice.interop;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a client does on one connection. The client programs read it as JSON, go on to the next step
 * whatever happens, and print a {@link Report}.
 */
record Scenario(int timeoutSeconds, List<Step> steps) {
  /**
   * @param step the label under which the outcome is reported
   * @param name of the tool or prompt
   * @param answer to a sampling request that comes during this step
   */
  record Step(
      String step, String action, String name, Map<String, Object> arguments, String answer) {}

  Scenario() {
    this(30, List.of());
  }

  /** Lists the tools of all pages. */
  Scenario list(String step) {
    return then(new Step(step, "list", "", Map.of(), ""));
  }

  Scenario call(String step, String tool, Map<String, Object> arguments) {
    return then(new Step(step, "call", tool, arguments, ""));
  }

  Scenario echo(String step, String message) {
    return call(step, "echo", Map.of("message", message));
  }

  /** Has the server put a prompt to the client's model. */
  Scenario sample(String step, String prompt, String answer) {
    Map<String, Object> arguments = Map.of("prompt", prompt);
    return then(new Step(step, "call", "trigger-sampling-request", arguments, answer));
  }

  Scenario prompt(String step, String city) {
    return then(new Step(step, "prompt", "args-prompt", Map.of("city", city), ""));
  }

  /** Calls a tool, and goes on at its first progress notification. */
  Scenario start(String step, String tool, Map<String, Object> arguments) {
    return then(new Step(step, "start", tool, arguments, ""));
  }

  /** Waits for the result of the call that was last started. */
  Scenario finish(String step) {
    return then(new Step(step, "finish", "", Map.of(), ""));
  }

  private Scenario then(Step step) {
    return new Scenario(timeoutSeconds, Stream.concat(steps.stream(), Stream.of(step)).toList());
  }
}
