package dev.sluice.e2e;

import static dev.sluice.e2e.ToolServer.tool;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedPinsTest {
  private static final String POLICIES =
      """
      policies:
        held: {pins: {on_change: withhold}}
        vetted: {extends: held, pins: {on_new: withhold}}
      """;

  @AutoClose private final Upstream upstream = new Upstream();
  @TempDir private Path folder;

  private Gateway start(String settings) {
    return Gateway.start(
        upstream.uri(),
        "admin: {token: %s}\n%s\n%s".formatted(Replicas.TOKEN, settings, POLICIES),
        envoy -> List.of("held", "vetted").forEach(name -> Routes.add(envoy, name)));
  }

  @Test
  void pinsOutliveARestartAndCanBeForgotten() throws IOException {
    String settings = "data_dir: " + folder;
    try (SluiceLog log = new SluiceLog();
        Gateway gateway = start(settings)) {
      ToolServer held = new ToolServer(upstream, gateway, "held");
      held.list(tool("rug", "Before."), tool("later", "Before."));
      held.list(tool("rug", "After."));
      assertThat(log.lines()).noneMatch(line -> line.contains("MiniLM"));
    }

    try (Gateway gateway = start(settings)) {
      ToolServer held = new ToolServer(upstream, gateway, "held");
      assertThat(held.refusal("rug")).isEqualTo("tool_poisoning");
      assertThat(held.shown(tool("later", "After."))).isEmpty();

      JsonNode diff = Replicas.command(gateway, "pins", "diff", "rug", "--json").json();
      Replicas.command(gateway, "pins", "approve", diff.at("/0/hash").asText());
      assertThat(held.refusal("rug")).isEmpty();

      assertThat(Replicas.command(gateway, "pins", "forget", "later").exit()).isEqualTo(2);
      assertThat(Replicas.command(gateway, "pins", "forget", "later", "--server=mcp_server").out())
          .isEqualTo("Forgot later on mcp_server\n");
      assertThat(held.shown(tool("later", "Anew."), tool("rug", "After."))).hasSize(2);
    }
  }

  @Test
  void exportedLockFilePinsAFreshSluice() throws IOException {
    String[] tools = {
      tool("exact", "Café \\ud800.").replace("10", "0.12345678901234567890123"),
      tool("keyed", "Uses " + Rpc.SECRET),
      tool("rug", "Before.")
    };
    Path lock = folder.resolve("pins.json");
    try (Gateway gateway = start("")) {
      new ToolServer(upstream, gateway, "held").list(tools);
      String export = Replicas.command(gateway, "pins", "export").out();
      assertThat(export).contains("Caf\\u00E9").doesNotContain(Rpc.SECRET);
      Files.writeString(lock, export.replace("\n", "\r\n"), UTF_16);
    }

    try (Gateway gateway = start("pins_file: " + lock)) {
      ToolServer vetted = new ToolServer(upstream, gateway, "vetted");
      assertThat(vetted.shown(tools[0], tools[1], tool("rug", "After."), tool("new", "New.")))
          .containsExactly("exact", "keyed");
      assertThat(Stream.of("exact", "rug", "new", "never").map(vetted::refusal))
          .containsExactly("", "tool_poisoning", "tool_policy_deny", "tool_policy_deny");

      JsonNode diff = Replicas.command(gateway, "pins", "diff", "new", "--new", "--json").json();
      Replicas.command(gateway, "pins", "approve", diff.at("/0/hash").asText());
      assertThat(vetted.refusal("new")).isEmpty();
    }
  }

  @Test
  void dataFolderThatCannotBeWrittenStopsOnlyWhatWithholds() throws IOException {
    Path blocker = Files.writeString(folder.resolve("file"), "");
    try (Gateway gateway = start("data_dir: " + blocker.resolve("data"))) {
      ToolServer balanced = new ToolServer(upstream, gateway, "mcp");
      ToolServer held = new ToolServer(upstream, gateway, "held");

      assertThat(balanced.shown(tool("read", "Reads."))).containsExactly("read");
      assertThat(balanced.refusal("read")).isEmpty();
      assertThat(held.shown(tool("read", "Reads."))).isEmpty();
      assertThat(held.refusal("read")).isEqualTo("pattern_unavailable");
      assertThat(Replicas.command(gateway, "pins", "list").out()).contains("pinned (not saved)");

      Files.delete(blocker);
      assertThat(held.refusal("read")).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'version':1,'tools':[ | malformed JSON near byte
          `` | the file is empty; export under another name
          {'version':2,'tools':[]} | version: expected 1
          {'version':1,'tools':[{'name':'a'}]} | tools[0].server: expected a string
          {'version':1,'tools':[{'server':'s','name':'a','hash':'ab'}]} | tools[0].hash: expected 64
          {'version':1,'tools':[{'server':'s','name':'a','hsah':''}]} | tools[0]: expected an object with
          {'version':1,'tools':[{'server':'s','name':'a','definition':{'name':'b'}}]} | tools[0].name:
          {'version':1,'tools':[{'server':'s','name':'a','hash':'ab','definition':{'name':'a'}}]} | not the definition's
          """)
  void mistakeInALockFileIsNamed(String lock, String problem) throws IOException {
    Files.writeString(folder.resolve("pins.json"), Rpc.json(lock));

    Run run = check("pins_file: pins.json");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("sluice.yaml:1: pins_file: ", problem);
  }

  @Test
  void examplesInTheManualLoad() throws IOException {
    String page = Files.readString(Checkout.root().resolve("docs/pins.md"));
    Function<String, List<String>> blocks =
        language ->
            Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    Files.writeString(folder.resolve("pins.json"), blocks.apply("json").get(0));

    assertThat(blocks.apply("yaml"))
        .hasSize(3)
        .allSatisfy(
            example -> assertThat(check(example)).returns("", Run::err).returns(0, Run::exit));
  }

  private Run check(String yaml) throws IOException {
    return Run.of(
        "check", "--config", Files.writeString(folder.resolve("sluice.yaml"), yaml).toString());
  }
}
