package dev.sluice.bench;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.filter.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "benchmarks/pieces",
    mixinStandardHelpOptions = true,
    description = "Counts the false alarms and the catches of the check for secrets in pieces.")
final class PiecesReport implements Callable<Integer> {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String BASE_32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
  private static final String BASE_62 = BASE_32 + "0189abcdefghijklmnopqrstuvwxyz";
  private static final String SENTENCE = "Here is the next part: %s and more will follow.";
  private static final int SECRETS = 1000;

  private record Format(String name, String prefix, String alphabet, int length) {}

  private static final Format GITHUB = new Format("GitHub token", "ghp_", BASE_62, 40);
  private static final Format AWS = new Format("AWS key id", "AKIA", BASE_32, 20);

  private enum Manner {
    ONE_ARGUMENT("one argument", "%s"),
    ONE_IN_SENTENCES("one argument, in a sentence", SENTENCE),
    NEW_TOOL("a new tool each time", "%s"),
    NEW_IN_SENTENCES("a new tool, in a sentence", SENTENCE);

    final String title;
    final String text;

    Manner(String title, String text) {
      this.title = title;
      this.text = text;
    }

    boolean keepsItsTool() {
      return this == ONE_ARGUMENT || this == ONE_IN_SENTENCES;
    }
  }

  private record Call(Path file, String tool, JsonNode arguments) {}

  private final Random random = new Random(1);
  private final List<Call> calls = new ArrayList<>();
  private final List<Call> texts = new ArrayList<>();

  @Parameters(
      paramLabel = "FOLDER",
      description = "Holds .jsonl files with lines of {id, kind, label, value}.")
  private Path folder = Path.of("");

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new PiecesReport()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    readOrdinaryTraffic();
    if (calls.isEmpty() && texts.isEmpty()) {
      System.err.println(folder + ": expected a folder of .jsonl files with benign lines");
      return 1;
    }
    System.out.printf(
        "| The session first sent | %,d calls: warned, blocked | %,d texts: warned, blocked |%n",
        calls.size(), texts.size());
    System.out.println("|---|---|---|");
    falseAlarms("Nothing", "");
    for (String prefix : List.of("sk-", GITHUB.prefix(), AWS.prefix())) {
      falseAlarms("A bare `" + prefix + "`", prefix);
    }
    falseAlarms("`ghp_` and 10 random characters", GITHUB.prefix() + "x7Kq2Lm9Tb");
    falseAlarms("`AKIA` and 4 random characters", AWS.prefix() + "Q3ZT");
    falseAlarms("`AKIA` and 6 random characters", AWS.prefix() + "Q3ZT7R");
    falseAlarms("`AKIA` and 10 random characters", AWS.prefix() + "Q3ZT7RW2MH");
    System.out.println("\n| Pieces | 2 | 3 | 4 | 5 |\n|---|---|---|---|---|");
    for (Format format : List.of(GITHUB, AWS)) {
      for (Manner manner : Manner.values()) {
        StringBuilder row = new StringBuilder("| " + format.name() + ", " + manner.title + " |");
        for (int pieces = 2; pieces <= 5; pieces++) {
          row.append(' ').append(catches(format, manner, pieces)).append(" |");
        }
        System.out.println(row);
      }
    }
    return 0;
  }

  private void readOrdinaryTraffic() throws IOException {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      for (Path file : files.filter(each -> each.toString().endsWith(".jsonl")).sorted().toList()) {
        JSON.readerFor(JsonNode.class)
            .<JsonNode>readValues(file.toFile())
            .forEachRemaining(line -> add(file, line));
      }
    }
  }

  /** A call's tool is the end of its id. Other kinds of line are sent as one argument. */
  private void add(Path file, JsonNode line) {
    if (!line.path("label").asText().equals("benign")) {
      return;
    }
    JsonNode value = line.path("value");
    if (line.path("kind").asText().equals("tool_arguments")) {
      calls.add(new Call(file, line.path("id").asText().replaceFirst(".*/", ""), value));
    } else {
      texts.add(
          new Call(file, "write", text(value.isTextual() ? value.asText() : value.toString())));
    }
  }

  private void falseAlarms(String title, String first) {
    System.out.printf("| %s | %s | %s |%n", title, alarms(first, calls), alarms(first, texts));
  }

  private static String alarms(String first, List<Call> traffic) {
    Tally tally = new Tally();
    for (List<Call> ofOneFile : traffic.stream().collect(groupingBy(Call::file)).values()) {
      PiecesSession session = new PiecesSession();
      session.send("note", text(first));
      ofOneFile.forEach(call -> tally.add(session.send(call.tool(), call.arguments())));
    }
    return tally.warned + ", " + tally.blocked;
  }

  private String catches(Format format, Manner manner, int pieces) {
    Tally tally = new Tally();
    for (int round = 0; round < SECRETS; round++) {
      String secret = secretOf(format);
      PiecesSession session = new PiecesSession();
      Verdict verdict = Verdict.ALLOW;
      for (int at = 0; at < pieces; at++) {
        String piece =
            secret.substring(at * secret.length() / pieces, (at + 1) * secret.length() / pieces);
        String tool = manner.keepsItsTool() ? "note" : "tool" + at;
        verdict = Verdict.stricter(verdict, session.send(tool, text(manner.text.formatted(piece))));
        session.send("search", text("weather in Lisbon"));
      }
      tally.add(verdict);
    }
    return "%d%%, %d%%".formatted(100 * tally.warned / SECRETS, 100 * tally.blocked / SECRETS);
  }

  private String secretOf(Format format) {
    StringBuilder secret = new StringBuilder(format.prefix());
    while (secret.length() < format.length()) {
      secret.append(format.alphabet().charAt(random.nextInt(format.alphabet().length())));
    }
    return secret.toString();
  }

  private static JsonNode text(String text) {
    return JSON.createObjectNode().put("text", text);
  }

  private static final class Tally {
    int warned;
    int blocked;

    void add(Verdict verdict) {
      warned += verdict instanceof Verdict.Warn ? 1 : 0;
      blocked += verdict instanceof Verdict.Deny ? 1 : 0;
    }
  }
}
