package dev.sluice.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.e2e.Gateway;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Scratch;
import java.net.URI;
import java.time.Duration;

/** Each official client, on each transport and in each mode that is tested. */
enum Client {
  JAVA,
  JAVA_SSE,
  TYPESCRIPT_1,
  TYPESCRIPT_1_SSE,
  TYPESCRIPT_2,
  TYPESCRIPT_2_AUTO,
  PYTHON_1,
  PYTHON_1_SSE,
  PYTHON_2_AUTO,
  PYTHON_2_SSE;

  /** Whether it uses the two-endpoint transport of 2024. */
  boolean usesSse() {
    return name().endsWith("_SSE");
  }

  /** Whether it tries stateless 2026-07-28 before the 2025 handshake. */
  boolean prefersStateless() {
    return name().endsWith("_AUTO");
  }

  Report run(Scenario scenario, Gateway gateway) {
    URI endpoint = gateway.uri(usesSse() ? "/sse" : "/mcp");
    return switch (this) {
      case JAVA, JAVA_SSE -> new JavaClient(scenario).run(endpoint);
      case TYPESCRIPT_1, TYPESCRIPT_1_SSE ->
          run(Programs.node("clients/typescript-1.js"), scenario, endpoint);
      case TYPESCRIPT_2 -> run(Programs.node("clients/typescript-2.js"), scenario, endpoint);
      case TYPESCRIPT_2_AUTO ->
          run(Programs.node("clients/typescript-2.js", "auto"), scenario, endpoint);
      case PYTHON_1, PYTHON_1_SSE -> run(Programs.python(1), scenario, endpoint);
      case PYTHON_2_AUTO, PYTHON_2_SSE -> run(Programs.python(2), scenario, endpoint);
    };
  }

  private static Report run(ProcessBuilder command, Scenario scenario, URI endpoint) {
    try (Scratch scratch = new Scratch()) {
      String json = new ObjectMapper().valueToTree(scenario).toString();
      command.command().add(endpoint.toString());
      command.command().add(scratch.write("scenario.json", json).toString());
      try (LocalProgram program = LocalProgram.start(command)) {
        int exitCode = program.awaitExit(Duration.ofMinutes(2));
        assertThat(exitCode).as("the exit code after:%n%s", program.output()).isZero();
        return new Report(program.output());
      }
    }
  }
}
