package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes files so that the chain always says what became of those before the ones that stay. */
final class Pruner {
  /** No text from traffic can hold a bare quote. */
  private static final String TARGET = "\"target\":\"sluice://receipts/";

  private static final Pattern STATEMENT =
      Pattern.compile(
          TARGET
              + "(pruned\\?file=((?:v2/)?[0-9a-f.]+-\\d{8}\\.jsonl)"
              + ";last_seq=\\d+;last_hash=[0-9a-f]{64};last_key=[0-9a-f]{64})\"");

  /** Puts statements in the chain, and syncs them with those that are owed. */
  interface Writer {
    void write(List<String> statements) throws IOException;
  }

  private final Path receipts;
  private final Disk disk;
  private final Consumer<String> owed;

  /** {@code owed} takes the statements of files that had to go before there was room for them. */
  Pruner(Path receipts, Disk disk, Consumer<String> owed) {
    this.receipts = receipts;
    this.disk = disk;
    this.owed = owed;
  }

  void remove(List<Path> due, Set<Path> growing, Writer chain) throws IOException {
    for (Path file : due) {
      List<String> statements = statements(file, growing);
      try {
        chain.write(statements);
      } catch (IOException e) {
        if (growing.contains(file) || !disk.isFull(receipts)) {
          throw e;
        }
        removeUnannounced(file, statements);
        chain.write(List.of());
      }
      Files.deleteIfExists(file);
    }
  }

  /** For a disk that is too full to open a session. Each chain keeps its last receipt. */
  void makeRoom(List<Path> due) throws IOException {
    for (Path file : due) {
      Path next = Series.after(file);
      if (disk.isFull(receipts) && Files.exists(next) && FileEnd.of(next).last() != null) {
        removeUnannounced(file, statements(file, Set.of()));
      }
    }
  }

  private void removeUnannounced(Path file, List<String> statements) throws IOException {
    Files.delete(file);
    statements.forEach(owed);
  }

  private List<String> statements(Path file, Set<Path> growing) throws IOException {
    Link last = FileEnd.of(file).last();
    if (last == null) {
      return List.of();
    }
    List<String> statements = new ArrayList<>();
    if (receipts.equals(file.getParent())) {
      statements.addAll(stillNeeded(file, growing));
    }
    statements.add(
        "pruned?file="
            + receipts.relativize(file)
            + (";last_seq="
                + last.seq()
                + ";last_hash="
                + last.hash()
                + ";last_key="
                + last.key()));
    return statements;
  }

  /** What this file says of other chains, such as v2's, that go on from where it says. */
  private List<String> stillNeeded(Path file, Set<Path> growing) throws IOException {
    List<String> needed = new ArrayList<>();
    try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Matcher said = line.contains(TARGET) ? STATEMENT.matcher(line) : null;
        if (said != null && said.find()) {
          Path gone = receipts.resolve(said.group(2));
          if (!Series.nameOf(gone).equals(Series.nameOf(file))
              && (growing.contains(gone) || Files.exists(Series.after(gone)))) {
            needed.add(said.group(1));
          }
        }
      }
    }
    return needed;
  }
}
