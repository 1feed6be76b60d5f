package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.ConfigException;
import dev.sluice.session.Tier;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "session", description = "See why an agent is in the airlock, and release it.")
final class SessionCommand {

  /** What every subcommand takes. */
  static final class Common {
    @Mixin private final ApiOptions api = new ApiOptions();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    void print(JsonNode answer, String text) {
      System.out.println(json ? answer.toPrettyString() : text);
    }
  }

  /** One session, and the calls about it. */
  static final class Target {
    @Mixin private final Common common = new Common();

    @Parameters(paramLabel = "KEY", description = "The session's key, as `list` shows it.")
    private String key = "";

    JsonNode call(String method, String action, @Nullable JsonNode body)
        throws ConfigException, IOException {
      if (key.isEmpty()) {
        throw new IllegalArgumentException("KEY: expected a session's key");
      }
      return common.api.call(method, "/sessions/" + ApiOptions.encoded(key) + action, body);
    }

    JsonNode release(Tier to) throws ConfigException, IOException {
      Tier now = Tier.named(call("GET", "", null).path("airlock_tier").asText());
      if (now != null && to.isAbove(now)) {
        throw new IllegalArgumentException(
            "the session's tier is " + now.key() + ", and a release cannot raise it");
      }
      return call("POST", "/airlock", JsonNodeFactory.instance.objectNode().put("tier", to.key()));
    }

    JsonNode terminate() throws ConfigException, IOException {
      return call("POST", "/terminate", null);
    }
  }

  @Command(name = "list", description = "List the sessions, with their tiers and scores.")
  void list(
      @Option(names = "--tier", paramLabel = "TIER", description = "Only those in this tier.")
          @Nullable String word,
      @Mixin Common common)
      throws ConfigException, IOException {
    if (word != null && Tier.named(word) == null) {
      throw new IllegalArgumentException("--tier: expected " + Tier.EXPECTED);
    }
    JsonNode answer =
        common.api.call("GET", "/sessions" + (word == null ? "" : "?tier=" + word), null);
    common.print(answer, SessionReport.list(answer));
  }

  @Command(name = "inspect", description = "Show a session and its recent events.")
  void inspect(@Mixin Target session) throws ConfigException, IOException {
    JsonNode answer = session.call("GET", "", null);
    session.common.print(answer, SessionReport.detail(answer));
  }

  @Command(name = "explain", description = "Say why a session is in its tier.")
  void explain(@Mixin Target session) throws ConfigException, IOException {
    JsonNode answer = session.call("GET", "/explain", null);
    session.common.print(answer, SessionReport.explanation(answer));
  }

  @Command(name = "release", description = "Lower a session's tier, and forgive its score.")
  void release(
      @Mixin Target session,
      @Option(
              names = "--to",
              paramLabel = "TIER",
              defaultValue = "none",
              description = "none (the default), or soft to keep logging its calls.")
          String word)
      throws ConfigException, IOException {
    Tier to = Tier.named(word);
    if (to == null || to.isAbove(Tier.SOFT)) {
      throw new IllegalArgumentException("--to: expected none or soft");
    }
    JsonNode answer = session.release(to);
    session.common.print(answer, SessionReport.released(answer));
  }

  @Command(
      name = "terminate",
      description = "Cut a session's open streams, and forget its tier, score and history.")
  void terminate(@Mixin Target session) throws ConfigException, IOException {
    JsonNode answer = session.terminate();
    session.common.print(answer, SessionReport.terminated(answer));
  }

  @Command(name = "recover", description = "Inspect and explain a session, then choose what to do.")
  void recover(
      @Mixin Target session,
      @Option(
              names = "--choice",
              paramLabel = "CHOICE",
              description = Recovery.EXPECTED + ". Default: ask.")
          @Nullable String word,
      @Option(names = "--no-prompt", description = "Without --choice, leave it as it is.")
          boolean noPrompt)
      throws ConfigException, IOException {
    Recovery given = word == null ? null : Recovery.named(word);
    JsonNode detail = session.call("GET", "", null);
    JsonNode explanation = session.call("GET", "/explain", null);
    boolean json = session.common.json;
    boolean asks = given == null && !noPrompt;
    if (asks || !json) {
      (json ? System.err : System.out)
          .println(
              SessionReport.detail(detail)
                  + "\n\n"
                  + SessionReport.explanation(explanation)
                  + "\n");
    }
    Recovery choice = given != null ? given : asks ? Recovery.ask() : Recovery.LEAVE;
    JsonNode result =
        switch (choice) {
          case RELEASE_NONE -> session.release(Tier.NONE);
          case RELEASE_SOFT -> session.release(Tier.SOFT);
          case TERMINATE -> session.terminate();
          case LEAVE -> JsonNodeFactory.instance.nullNode();
        };
    ObjectNode all = JsonNodeFactory.instance.objectNode();
    all.set("session", detail);
    all.set("explanation", explanation);
    all.put("choice", choice.word()).set("result", result);
    session.common.print(
        all,
        switch (choice) {
          case RELEASE_NONE, RELEASE_SOFT -> SessionReport.released(result);
          case TERMINATE -> SessionReport.terminated(result);
          case LEAVE -> "Left as it is.";
        });
  }
}
