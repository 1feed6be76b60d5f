package dev.sluice.receipt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Chooses the files to remove: the oldest first, and those of one chain in its order. */
final class Retention {
  private record Stored(Path file, long size, Instant modified) {}

  private Retention() {}

  /** A file that is still written to goes only by age, so that size never empties a chain. */
  static List<Path> due(
      Path receipts, Identity identity, Set<Path> growing, ReceiptSettings settings, Instant now)
      throws IOException {
    Map<String, Deque<Stored>> bySeries = new TreeMap<>();
    long total = 0;
    for (String chain :
        Stream.concat(identity.formerChains().stream(), Stream.of(identity.chain())).toList()) {
      List<Path> files = new ArrayList<>(Series.files(receipts, chain));
      files.addAll(Series.files(receipts.resolve("v2"), chain + ".*"));
      for (Path file : files) {
        BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
        if (about.size() == 0 && growing.contains(file)) {
          continue; // The statements are about to go there.
        }
        bySeries
            .computeIfAbsent(Series.nameOf(file), unused -> new ArrayDeque<>())
            .add(new Stored(file, about.size(), about.lastModifiedTime().toInstant()));
        total += about.size();
      }
    }
    Instant oldestKept = now.minus(settings.maxAge());
    List<Path> due = new ArrayList<>();
    while (true) {
      boolean tooLarge = total > settings.maxSize();
      Deque<Stored> oldest =
          bySeries.values().stream()
              .filter(files -> !files.isEmpty())
              .filter(
                  files ->
                      files.element().modified().isBefore(oldestKept)
                          || (tooLarge && !growing.contains(files.element().file())))
              .min(Comparator.comparing(files -> files.element().modified()))
              .orElse(null);
      if (oldest == null) {
        return due;
      }
      total -= oldest.element().size();
      due.add(oldest.remove().file());
    }
  }
}
