package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.config.ConfigException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "pins", description = "Review the tool definitions that a running Sluice pinned.")
final class PinsCommand {
  /** What every subcommand takes. */
  static final class Common {
    @Mixin private final ApiOptions api = new ApiOptions();

    @Option(names = "--server", paramLabel = "NAME", description = "Only this server's tools.")
    private @Nullable String server;

    private JsonNode call(String method, String path, String query, @Nullable JsonNode body)
        throws ConfigException, IOException {
      return api.call(method, "/pins" + path + "?" + parameter("server", server) + query, body);
    }
  }

  @Command(description = "List the pins.")
  int list(
      @Mixin Common common, @Option(names = "--json", description = "Print JSON.") boolean json)
      throws ConfigException, IOException {
    JsonNode pins = common.call("GET", "", "", null);
    System.out.println(json ? PinReport.json(pins) : PinReport.table(pins));
    return 0;
  }

  @Command(description = "Show what waits for approval. Exits 1 if anything does.")
  int diff(
      @Mixin Common common,
      @Parameters(paramLabel = "TOOL", arity = "0..1") @Nullable String tool,
      @Option(names = "--new", description = "Also what was pinned at first sight.")
          boolean withNew,
      @Option(names = "--json", description = "Print JSON.") boolean json)
      throws ConfigException, IOException {
    JsonNode diffs = common.call("GET", "/diff", parameter("tool", tool) + "new=" + withNew, null);
    System.out.println(json ? PinReport.json(diffs) : PinReport.diffs(diffs));
    return diffs.isEmpty() ? 0 : 1;
  }

  @Command(description = "Pin the definitions with these hashes, as diff shows them.")
  int approve(
      @Mixin Common common,
      @Parameters(paramLabel = "HASH", arity = "1..*") List<String> hashes,
      @Option(names = "--keep", description = "Keep what is pinned as well.") boolean keep)
      throws ConfigException, IOException {
    JsonNode body = JsonNodeFactory.instance.objectNode().put("keep", keep);
    for (String hash : hashes) {
      JsonNode pin = common.call("POST", "/" + ApiOptions.encoded(hash) + "/approve", "", body);
      boolean waits = pin.path("state").asText().equals("changed");
      System.out.println(
          "Approved " + PinReport.name(pin) + (waits ? "; another change to it still waits" : ""));
    }
    return 0;
  }

  @Command(description = "Drop changes that the server has taken back.")
  int reject(
      @Mixin Common common, @Parameters(paramLabel = "HASH", arity = "1..*") List<String> hashes)
      throws ConfigException, IOException {
    for (String hash : hashes) {
      JsonNode pin = common.call("POST", "/" + ApiOptions.encoded(hash) + "/reject", "", null);
      System.out.println("Rejected a change to " + PinReport.name(pin));
    }
    return 0;
  }

  @Command(description = "Forget a pin, so that the next list is a first sight. Needs --server.")
  int forget(
      @Mixin Common common,
      @Parameters(paramLabel = "TOOL", arity = "0..1") @Nullable String tool,
      @Option(names = "--all", description = "Every tool of the server.") boolean all)
      throws ConfigException, IOException {
    if (common.server == null || all == (tool != null)) {
      throw new IllegalArgumentException("give --server, and either a tool or --all");
    }
    for (JsonNode pin : common.call("DELETE", "", parameter("tool", tool), null)) {
      boolean locked = pin.path("locked").asBoolean();
      System.out.println(
          "Forgot " + PinReport.name(pin) + (locked ? "; the lock file still pins it" : ""));
    }
    return 0;
  }

  @Command(description = "Print what is pinned as a lock file, for pins_file.")
  int export(@Mixin Common common) throws ConfigException, IOException {
    JsonNode export = common.call("GET", "/export", "", null);
    System.out.println(export.path("lock_file").asText());
    for (JsonNode pin : export.path("left_out")) {
      System.err.println("sluice: left out " + PinReport.name(pin) + ": its name was not kept");
    }
    return export.path("left_out").isEmpty() ? 0 : 1;
  }

  private static String parameter(String name, @Nullable String value) {
    return value == null ? "" : name + "=" + ApiOptions.encoded(value) + "&";
  }
}
