package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.ConfigException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "hook",
    description =
        "Ask a running Sluice about a tool call, as Claude Code's PreToolUse hook. Exits with 2,"
            + " which blocks the call, on any failure. It reads ./sluice.yaml only if --config names it.")
final class HookCommand implements Callable<Integer> {
  /** Claude Code runs the tool after any other exit code. */
  private static final int BLOCKS = 2;

  /** For Sluice to say that the wait is over. */
  private static final Duration GRACE = Duration.ofSeconds(15);

  @Mixin private final ApiOptions api = ApiOptions.ignoringWorkingFolder();

  @Option(
      names = "--client",
      paramLabel = "NAME",
      description = "The entry in hook.clients. Default: ${DEFAULT-VALUE}.")
  private String client = "claude-code";

  @Option(
      names = "--agent",
      paramLabel = "NAME",
      description = "The agent, if the token speaks for several.")
  private String agent = "";

  // Claude Code ends a hook after 600 seconds unless told otherwise, and then runs the tool.
  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description =
          "How long to wait for an approval. Keep it 30 below the hook's timeout. Default:"
              + " ${DEFAULT-VALUE}.")
  private int waitSeconds = 570;

  @Override
  public Integer call() {
    try {
      if (waitSeconds < 0) {
        throw new IllegalArgumentException("--wait: expected a number of seconds, from 0");
      }
      String call = PreToolUse.call(System.in.readAllBytes(), client, agent);
      String answer =
          api.call("POST", "/hook?wait=" + waitSeconds, call, GRACE.plusSeconds(waitSeconds));
      System.out.writeBytes(PreToolUse.output(answer).getBytes(UTF_8));
      return System.out.checkError() ? BLOCKS : 0;
    } catch (ConfigException | IOException | IllegalArgumentException e) {
      return block(e.getMessage());
    } catch (RuntimeException | Error e) {
      return block(e.toString());
    }
  }

  private static int block(@Nullable String problem) {
    System.err.println("Blocked, because Sluice could not check this call: " + problem);
    return BLOCKS;
  }
}
