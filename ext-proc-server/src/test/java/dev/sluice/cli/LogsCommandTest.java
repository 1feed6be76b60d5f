package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Loopback;
import dev.sluice.trail.Receipts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogsCommandTest {
  private static final String HOSTILE =
      "=cmd|\"x\";@SUM(1)\033[2J\r\n"
          + (char) 0x85
          + (char) 0x202E
          + (char) 0x2028
          + (char) 0xD800
          + "é<b>";

  @TempDir static Path folder;
  private static Path data;

  @BeforeAll
  static void writeReceipts() throws IOException {
    data = folder.resolve("kept");
    Receipts.write(
        data,
        1,
        List.of(
            Receipts.entry(0, "ann", "read", "allow"),
            Receipts.entry(1, " -1+1", HOSTILE, "warn", Receipts.finding("prompt_injection", "")),
            Receipts.entry(2, "ann", "delete", "block", Receipts.finding("tool_policy_deny", ""))));
  }

  @Test
  void receiptIdLeadsToItsCause() {
    Run run = logs("--receipt", Receipts.id(2));

    assertThat(run.out().replaceAll(" +", " ").lines())
        .contains(
            "action block",
            "policy default",
            "reason tool_policy_deny",
            "rule tools.deny",
            "path $.params",
            "detail it is [not](allowed) {0}",
            "rules a, b");
    assertThat(run.err()).isEqualTo("This covers one replica only.\n");
    assertThat(logs("--receipt", Receipts.id(3)).exit()).isEqualTo(1);
  }

  @Test
  void tableHasTheNewestLastAndSaysThatThereAreMore() {
    Run run = logs("--limit", "2");

    assertThat(run.out().lines().map(line -> line.substring(line.lastIndexOf(' ') + 1)))
        .containsExactly("RECEIPT", Receipts.id(1), Receipts.id(2));
    assertThat(run.err()).contains("--limit all");
  }

  @Test
  void noFormatLetsTextActOnATerminal() {
    for (String format : List.of("table", "json", "jsonl", "csv", "sarif")) {
      assertThat(logs("--format", format).out().replace("\r\n", "\n"))
          .contains("SUM(1)")
          .doesNotContainPattern("[\\p{Cc}\\p{Cf}\\p{Zl}&&[^\n]]");
    }
    assertThat(logs("--receipt", Receipts.id(1)).out()).contains("\\u001b[2J\\u000d\\u000a\\u0085");
  }

  @Test
  void jsonKeepsTextExactly() throws IOException {
    assertThat(logs("--json", "--limit", "all").json().at("/1/tool").asText()).isEqualTo(HOSTILE);
    assertThat(logs("--json", "--agent", "nobody").out()).isEqualTo("[]\n");
  }

  @Test
  void csvHasNoFormulas() {
    assertThat(logs("--format", "csv", "--action", "warn").out().lines().toList())
        .hasSize(2)
        .last(InstanceOfAssertFactories.STRING)
        .contains(",\"' -1+1\",", ",\"'=cmd|\"\"x\"\";'@SUM(1)");
  }

  @Test
  void sarifHasAResultForEachDecisionAndNoLinks() throws IOException {
    JsonNode run = logs("--format", "sarif", "--config", "our config/a.yaml").json().at("/runs/0");

    assertThat(run.path("results").findValuesAsText("level"))
        .containsExactly("none", "warning", "error");
    assertThat(run.at("/tool/driver/rules").findValuesAsText("id"))
        .isEqualTo(run.findValuesAsText("ruleId"));
    assertThat(run.at("/results/2/message/text").asText())
        .isEqualTo("block: it is \\[not\\](allowed) {{0}}.");
    assertThat(run.findValuesAsText("uri")).hasSize(3).containsOnly("our%20config/a.yaml");
    assertThat(run.at("/results/2/properties/receipt").asText()).isEqualTo(Receipts.id(2));
  }

  @Test
  void configurationsFolderIsReadWithNoTokenOrNoSluice() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("sluice.yaml"),
            "data_dir: kept\nadmin: {listen: '127.0.0.1:%d', token: '${UNSET_IN_THIS_TEST}'}"
                .formatted(Loopback.freePort()));

    Run noToken = Run.of("logs", "--config", config.toString());
    Run noSluice = Run.of("logs", "--config", config.toString(), "--api-token", "x");

    assertThat(noToken.out()).isEqualTo(noSluice.out()).hasLineCount(4);
    assertThat(noToken.err()).contains("no admin token", "one replica only");
    assertThat(noSluice.err()).contains("No Sluice is listening", "one replica only");
  }

  @Test
  void namedSluiceThatIsDownAndMissingFolderAreFailures() {
    assertThat(
            Run.of(
                    "logs",
                    "--api-url",
                    "http://127.0.0.1:" + Loopback.freePort(),
                    "--api-token",
                    "x")
                .exit())
        .isEqualTo(1);
    assertThat(Run.of("logs", "--data-dir", folder.resolve("absent").toString()).exit())
        .isEqualTo(1);
  }

  @Test
  void indexIsRebuiltOnRequestAndWhenItIsNoDatabase() throws IOException {
    Path index = data.resolve("receipts/index.db");
    for (String flag : List.of("--reindex", "--json")) {
      Files.writeString(index, "no database ".repeat(100));

      assertThat(logs(flag).exit()).isZero();
      assertThat(Files.readAllBytes(index)).startsWith("SQLite".getBytes(UTF_8));
    }
  }

  @Test
  void mistakeNamesItsFlag() {
    for (String mistake :
        List.of(
            "--since soon",
            "--limit -1",
            "--limit 0",
            "--follow --format sarif",
            "--follow --until 1m",
            "--json --format csv")) {
      Run run = logs(mistake.split(" ", -1));

      assertThat(run.exit()).as(mistake).isEqualTo(2);
      assertThat(run.err()).contains(mistake.substring(0, mistake.indexOf(' ')));
    }
  }

  @Test
  void followPrintsWhatIsWrittenUntilItIsStopped(@TempDir Path other) throws Exception {
    Receipts.append(other, List.of(Receipts.entry(0, "ann", "early", "allow")));
    var out = new ByteArrayOutputStream();
    PrintStream real = System.out;
    Thread follower =
        new Thread(
            () ->
                Main.execute(
                    "logs", "-f", "--json", "--agent", "ann", "--data-dir", other.toString()));
    try {
      System.setOut(new PrintStream(out, true, UTF_8));
      follower.start();
      await().until(() -> out.toString(UTF_8).contains("early"));
      Receipts.append(
          other,
          List.of(
              Receipts.entry(1, "bob", "other", "allow"),
              Receipts.entry(2, "ann", "late", "allow")));
      await().until(() -> out.toString(UTF_8).contains("late"));
    } finally {
      follower.interrupt();
      follower.join();
      System.setOut(real);
    }

    assertThat(out.toString(UTF_8).lines().filter(line -> line.startsWith("{"))).hasSize(2);
  }

  @Test
  void examplesOfTheManualRun() throws IOException {
    List<String> examples =
        Files.readAllLines(Checkout.root().resolve("docs/logs.md")).stream()
            .filter(line -> line.startsWith("sluice logs "))
            .map(line -> line.replaceAll("^sluice logs | --follow| --data-dir \\S+| *[#>].*", ""))
            .toList();

    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(
            example -> assertThat(logs(example.split(" ", -1)).err()).startsWith("This covers"));
  }

  private static Run logs(String... arguments) {
    return Run.of(
        Stream.concat(Stream.of("logs", "--data-dir", data.toString()), Stream.of(arguments))
            .toArray(String[]::new));
  }
}
