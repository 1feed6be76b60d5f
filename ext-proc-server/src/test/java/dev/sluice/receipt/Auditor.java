package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.audit.Entry;
import dev.sluice.cli.Run;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.LocalProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads a receipts folder, and checks it with PyPI's pipelock-verify. */
public record Auditor(Path folder, Path desk) {
  public record Finding(int exit, String output) {}

  public List<Path> files(String subfolder, String glob) throws IOException {
    return SmallFiles.list(folder.resolve(subfolder), glob);
  }

  /** Of the only chain. */
  public String text() throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path file : files("", "*.jsonl")) {
      all.append(Files.readString(file));
    }
    return all.toString();
  }

  public List<Entry> entries() throws IOException {
    return text()
        .lines()
        .map(line -> ReceiptLines.entryIn(line.getBytes(UTF_8)))
        .filter(Objects::nonNull)
        .toList();
  }

  /** What the chain says of itself, such as {@code open}. */
  public List<String> notices() throws IOException {
    return Pattern.compile("\"sluice://receipts/([^\"]*)")
        .matcher(text())
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Newest first. */
  public List<String> keys() throws IOException {
    return new ObjectMapper()
        .readTree(files("keys", "*.json").get(0).toFile())
        .findValuesAsText("public_key");
  }

  public void accepts() throws IOException {
    String text = text();
    assertThat(checkChain(text).output())
        .contains("CHAIN VALID", "Receipts:  " + text.lines().count() + "\n");
    sluiceAccepts();
  }

  /** Unlike Pipelock's verifier, ours takes a pruned start, and v2 chains. */
  void sluiceAccepts() throws IOException {
    Run run = Run.of("verify", folder.toString(), "--key", keys().get(keys().size() - 1));
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
  }

  /** Trusts only the chain's first key. */
  public Finding checkChain(String text) throws IOException {
    List<String> arguments = new ArrayList<>();
    for (Path endorsement : files("endorsements", "*.json")) {
      arguments.addAll(List.of("--rotation-endorsement", endorsement.toString()));
    }
    return run("chain.jsonl", text, keys().get(keys().size() - 1), arguments);
  }

  public Finding checkOne(String line, String key) throws IOException {
    return run("receipt.json", line, key, List.of());
  }

  private Finding run(String name, String content, String key, List<String> more)
      throws IOException {
    String file = Files.writeString(desk.resolve(name), content).toString();
    List<String> command =
        new ArrayList<>(List.of(Checkout.tool("pipelock-verify").toString(), file, "--key", key));
    command.addAll(more);
    try (LocalProgram verifier = LocalProgram.start(new ProcessBuilder(command))) {
      return new Finding(verifier.awaitExit(Duration.ofSeconds(60)), verifier.output());
    }
  }
}
