package dev.sluice.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.cli.Run;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  @TempDir static Path samples;
  @TempDir Path scratch;

  private static String key;
  private static List<String> plain;

  @BeforeAll
  static void sign() throws Exception {
    Samples.writeTo(samples, "samples");
    key = Files.readString(samples.resolve("first.hex"));
    plain = Files.readAllLines(samples.resolve("plain.jsonl"));
  }

  @Test
  void withoutAKeyItSaysThatOriginIsNotProven() throws IOException {
    Run run = verify(sample("plain.jsonl"));

    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains("4 verified", "consistency, not origin", "cut-off tail");
    assertThat(json(sample("plain.jsonl")).path("origin_proven").asBoolean()).isFalse();
    assertThat(json(sample("plain.jsonl"), "--key", key).path("origin_proven").asBoolean())
        .isTrue();
  }

  @Test
  void firstBreakHasItsFileLineAndSequenceNumber() throws IOException {
    String file = write("c.jsonl", "\n" + String.join("\n", plain).replace("id-2", "id-x") + "\n?");

    Run run = verify(file, "--key", key);

    assertThat(run.exit()).isOne();
    assertThat(run.out())
        .contains("Broken chain", "2 verified", "INVALID: " + file + ":4: seq 2: the signature")
        .containsOnlyOnce("VALID");
  }

  @Test
  void folderYieldsItsChainsWithTheirGapsAndUnclosedRuns() throws IOException {
    JsonNode report = json(sample("folder"), "--key", key, "--key", sample("stranger.hex"));

    assertThat(report.path("problems")).isEmpty();
    assertThat(report.findValuesAsText("receipts")).containsExactly("15", "2", "3");
    assertThat(report.findValuesAsText("kind"))
        .containsExactly("key_change", "gap", "unclosed", "torn");
    assertThat(report.at("/chains/0/notes/1/text").asText()).startsWith("12 decisions");
    assertThat(report.at("/not_read/0").asText()).contains("torn");
  }

  @Test
  void prunedStartPassesUnderTheFirstKeyButACutOffOneDoesNot() throws IOException {
    JsonNode pruned = json(folderWithout("a-1.jsonl", "a.0002-1.jsonl", "b-1.jsonl"), "--key", key);
    JsonNode cut = json(folderWithout("a-1.jsonl", "a-2.jsonl", "b-1.jsonl"), "--key", key);

    assertThat(pruned.path("problems")).isEmpty();
    assertThat(pruned.findValuesAsText("kind")).filteredOn("pruned"::equals).hasSize(2);
    assertThat(cut.findValuesAsText("cause")).singleElement().asString().contains("start");
  }

  @Test
  void missingFileBreaksItsChainOnceAndSparesTheOthers() throws IOException {
    JsonNode report = json(folderWithout("a-2.jsonl"));

    assertThat(report.path("problems")).hasSize(1);
    assertThat(report.at("/problems/0/file").asText()).endsWith("a-9.jsonl");
    assertThat(report.at("/problems/0/cause").asText()).contains("expected seq 1");
    assertThat(report.findValuesAsText("intact")).containsExactly("false", "true", "true");
  }

  @Test
  void endorsementShowsThatItsChainIsGone() throws IOException {
    String folder = folderWithout("a-1.jsonl", "a-2.jsonl", "a-9.jsonl", "a-10.jsonl");

    assertThat(verify(folder).out())
        .containsPattern("Note: .*a-2.json:1: endorses .* not here")
        .doesNotContain("INVALID");
  }

  @Test
  void filesOfAnyNameAreJoinedByTheirLinks() throws IOException {
    JsonNode report = json(write("xab", plain.get(3)), write("xaa", lines(0, 3)));

    assertThat(report.findValuesAsText("receipts")).containsExactly("4");
  }

  @Test
  void headFindsACutOffOrRewrittenTail() throws IOException {
    String head = write("head.json", plain.get(2));

    assertThat(verify(sample("plain.jsonl"), "--head", head).out())
        .contains("plain.jsonl:3: seq 2: in the chain")
        .doesNotContain("INVALID");
    assertThat(verify(write("cut.jsonl", lines(0, 1)), "--head", head).out())
        .contains("cut.jsonl:1: seq 1: the tail is cut off");
    assertThat(verify(sample("rewritten.jsonl"), "--head", head).out())
        .contains("INVALID", "rewritten.jsonl:3: seq 2", "was rewritten");
    assertThat(verify(sample("v2.jsonl"), "--head", head).out()).contains("in no chain here");
    assertThat(verify(head, "--head", head).exit()).isOne();
  }

  @Test
  void headMayBeTheAnswerOfTheAdminApi() throws IOException {
    String answer = "{\"chain\":\"c\",\"receipt\":" + new TextNode(plain.get(3)) + "}";

    assertThat(verify(sample("plain.jsonl"), "--head", write("h.json", answer)).exit()).isZero();
    assertThat(verify(write("c.jsonl", lines(0, 3) + "\n" + answer)).exit()).isOne();
  }

  @Test
  void headOfVersion2FindsACutOffTailToo() throws IOException {
    List<String> v2 = Files.readAllLines(samples.resolve("v2.jsonl"));
    String head = write("head.json", v2.get(3));

    assertThat(verify(sample("v2.jsonl"), "--head", head).exit()).isZero();
    assertThat(verify(write("cut.jsonl", v2.get(0)), "--head", head).out()).contains("cut off");
  }

  @Test
  void headMustItselfVerify() throws IOException {
    for (String head : List.of("", "{}", plain.get(2).replace("allow", "block"))) {
      Run run = verify(sample("plain.jsonl"), "--head", write("head.json", head));

      assertThat(run.exit()).isOne();
      assertThat(run.out()).contains("INVALID: " + scratch.resolve("head.json"));
    }
  }

  @Test
  void standardInputHoldsAChainOrOneReceipt() {
    assertThat(Run.withInput(lines(0, 4), "verify", "-").out()).contains("4 verified");
    assertThat(Run.withInput(plain.get(3), "verify", "-").out()).contains("not a chain", "id-3");
    assertThat(Run.withInput(lines(1, 4), "verify", "-").exit()).isOne();
    assertThat(Run.withInput("", "verify", "-").out()).contains("standard input: is empty");
  }

  @Test
  void keyIsHexPemOrPipelocksFile() throws IOException {
    Base64.Encoder base64 = Base64.getEncoder();
    String der = base64.encodeToString(HexFormat.of().parseHex("302a300506032b6570032100" + key));
    for (String text :
        List.of(
            "\ufeff" + "0".repeat(64) + "\r\n" + key + "\r\n",
            "-----BEGIN PUBLIC KEY-----\n" + der + "\n-----END PUBLIC KEY-----\n",
            "pipelock-ed25519-public-v1\n" + base64.encodeToString(HexFormat.of().parseHex(key)))) {
      assertThat(verify(sample("plain.jsonl"), "--key", write("key", text)).exit()).isZero();
    }
    assertThat(verify(sample("plain.jsonl"), "--key", sample("stranger.hex")).exit()).isOne();
  }

  @Test
  void directoryInAFileOrAtAUrlGivesNamedKeys() throws IOException {
    String directory =
        "{\"keys\":[{\"keyid\":\"a-name\",\"alg\":\"ed25519\",\"public_key\":\"" + key + "\"}]}";
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    String wellKnown = "/.well-known/http-message-signatures-directory";
    server.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Location", wellKnown);
          exchange.sendResponseHeaders(
              exchange.getRequestURI().getPath().equals(wellKnown) ? 200 : 302, 0);
          exchange.getResponseBody().write(directory.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    try {
      assertThat(verify(sample("named.json")).out()).contains("INVALID", "only names its key");
      assertThat(verify(sample("named.json"), "--directory", write("d", directory)).exit())
          .isZero();
      assertThat(verify(sample("named.json"), "--directory", url).exit()).isZero();
      assertThat(verify(sample("named.json"), "--directory", url + "/moved").err()).contains("302");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void mistakeInUsageExitsWith2AndNeverUnpinsTheKey() throws IOException {
    String chain = sample("plain.jsonl");

    assertThat(
            Stream.of(
                verify(),
                verify(sample("absent")),
                verify(chain, "--head", sample("absent")),
                verify(chain, "--key", ""),
                verify(chain, "--key", key + key),
                verify(chain, "--key", write("empty", "")),
                verify(chain, "--directory", write("none", "{\"keys\":[]}")),
                verify(chain, "--directory", chain)))
        .allSatisfy(run -> assertThat(run.exit()).isEqualTo(2))
        .allSatisfy(run -> assertThat(run.out() + run.err()).doesNotContain(key, "VALID"));
  }

  @Test
  void corruptOrForeignLineGetsItsNumberAndCause() throws IOException {
    String[][] cases = {
      {"a,b,c", "not a JSON object"},
      {"[{}]", "a JSON array"},
      {"{\"jsonrpc\":\"2.0\"}", "not a receipt"},
      {"{\"version\":1,", "breaks off"},
      {plain.get(2).substring(0, 60), "breaks off"},
      {"{\"a\":\"\u00e9\"}", "not UTF-8"},
      {"\0\0\0", "zero bytes"},
      {"\u001f\u008b", "gzip"}
    };
    for (String[] each : cases) {
      String text = plain.get(0) + "\n" + each[0] + "\n" + plain.get(2);
      Path file = Files.writeString(scratch.resolve("c.jsonl"), text, ISO_8859_1);

      assertThat(verify(file.toString()).out()).contains("c.jsonl:2: seq 1: ", each[1]);
    }
  }

  @Test
  void newerLayoutAndEmptyFolderAreRefused() throws IOException {
    assertThat(verify(scratch.toString()).exit()).isOne();
    write("c.jsonl", lines(0, 4));
    write("FORMAT", "2\n");

    assertThat(verify(scratch.toString()).out()).contains("INVALID", "version 2 is newer");
  }

  @Test
  void filesSavedOnWindowsOrIndentedStillVerify() throws IOException {
    StringBuilder indented = new StringBuilder();
    for (String line : Files.readAllLines(samples.resolve("entries.jsonl"))) {
      indented.append(line.replace(",\"", ",\n  \"")).append('\n');
    }
    Path wide = scratch.resolve("wide.jsonl");
    Files.writeString(wide, "\ufeff" + String.join("\r\n", plain), UTF_16LE);

    assertThat(verify(wide.toString()).out()).contains("4 verified").doesNotContain("INVALID");
    assertThat(verify(write("i.json", indented.toString())).out())
        .contains("v1 receipts: 2 verified", "v2 receipts: 2 verified")
        .doesNotContain("INVALID");
  }

  @Test
  void nothingFromAFileReachesTheTerminalUnescaped() throws IOException {
    String field =
        write("f\u001b[2J.json", "{\"\\u001b\\n\\u202e\":1," + plain.get(0).substring(1));
    String token = write("t.json", "{\"a\":x\u001b\u009b}");

    Run text = verify(sample("named.json"), field, token, "--key", key);
    Run json = verify(sample("named.json"), field, token, "--key", key, "--json");

    assertThat(text.out()).contains("\\u001b[2J").doesNotContainPattern("[\\p{C}\\p{Zl}&&[^\n]]");
    assertThat(json.out()).doesNotContainPattern("[^ -~\n]");
    assertThat(json.json().at("/chains/0/first/id").asText()).contains("\u202e");
  }

  @Test
  void endlessLineIsRefusedWithoutBeingReadThrough() throws IOException {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '{';
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) '{');
            return length;
          }
        };

    Report report =
        Verifier.verify(List.of("-"), List.of(), KeySources.read(List.of(), List.of()), endless);

    assertThat(report.asText()).contains("standard input:1: longer than 1 MiB");
  }

  private static Run verify(String... arguments) {
    return Run.of(Stream.concat(Stream.of("verify"), Stream.of(arguments)).toArray(String[]::new));
  }

  private static JsonNode json(String... arguments) throws IOException {
    return verify(Stream.concat(Stream.of("--json"), Stream.of(arguments)).toArray(String[]::new))
        .json();
  }

  private static String sample(String name) {
    return samples.resolve(name).toString();
  }

  private static String lines(int from, int to) {
    return String.join("\n", plain.subList(from, to));
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text).toString();
  }

  private String folderWithout(String... names) throws IOException {
    Path from = samples.resolve("folder");
    Path to = Files.createTempDirectory(scratch, "").resolve("receipts");
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        if (!List.of(names).contains(file.getFileName().toString())) {
          Files.copy(file, to.resolve(from.relativize(file)));
        }
      }
    }
    return to.toString();
  }
}
