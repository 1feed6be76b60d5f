package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import dev.sluice.receipt.ReceiptLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/** Decisions and receipt files for tests. Decision {@code n} is made {@code n} seconds in. */
public final class Receipts {
  public static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  private Receipts() {}

  public static String id(int n) {
    return new UUID(START.plusSeconds(n).toEpochMilli() << 16 | 0x7000, Long.MIN_VALUE | n)
        .toString();
  }

  public static Entry entry(
      int n, String agent, String tool, String action, Entry.Finding... findings) {
    return new Entry(
        id(n),
        START.plusSeconds(n),
        "req-" + n,
        agent,
        "jwt",
        "10.0.0.1",
        "route-" + n % 3,
        "default",
        false,
        "files",
        n % 2 == 0 ? "request" : "response",
        "tools/call",
        tool,
        action,
        List.of(findings));
  }

  public static Entry.Finding finding(String reason, String tool) {
    return new Entry.Finding(
        reason,
        "it is [not](allowed) {0}",
        "tools.deny",
        tool,
        "$.params",
        List.of("a", "b"),
        90,
        List.of("base64"));
  }

  /** One in seven is a block, and one in 49 a warning with two findings. */
  static Entry usual(int n) {
    String agent = "agent-" + n % 11;
    if (n % 49 == 1) {
      return entry(
          n, agent, "", "warn", finding("tool_poisoning", "odd"), finding("dlp_match", "odder"));
    }
    return n % 7 == 0
        ? entry(n, agent, "tool-" + n, "block", finding("dlp_match", ""))
        : entry(n, agent, "tool-" + n, "allow");
  }

  static List<Entry> usual(int from, int to) {
    return IntStream.range(from, to).mapToObj(Receipts::usual).toList();
  }

  public static Path file(Path dataDir, int number) {
    return dataDir.resolve("receipts/0123456789ab-%08d.jsonl".formatted(number));
  }

  public static void write(Path dataDir, int number, List<Entry> entries) throws IOException {
    ReceiptLines.write(file(dataDir, number), entries.iterator());
  }

  /** Adds real lines to the first file, as the writer does. */
  public static Written append(Path dataDir, List<Entry> entries) throws IOException {
    Path made = dataDir.resolve("lines");
    ReceiptLines.write(made, entries.iterator());
    List<String> lines = Files.readAllLines(made);
    Files.delete(made);
    Path file = file(dataDir, 1);
    Files.createDirectories(file.getParent());
    long from = Files.exists(file) ? Files.size(file) : 0;
    Files.write(
        file,
        lines.subList(1, lines.size() - 1),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
    return new Written(file, from, Files.size(file), entries);
  }

  /** Takes parameters as {@code name=value name=value}. */
  static JsonNode ask(DecisionSearch search, String parameters) throws IOException {
    Map<String, String> byName =
        Splitter.on(' ').omitEmptyStrings().withKeyValueSeparator('=').split(parameters);
    return search.answer(byName::get, START.plusSeconds(1200));
  }

  static List<String> ids(JsonNode answer) {
    return answer.path("decisions").findValuesAsText("receipt");
  }
}
