package dev.sluice.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Checks that a contestant did not save time by leaving receipts out. */
final class ReceiptCount {
  private ReceiptCount() {}

  /** Each call has two decisions. The last ones may still be on their way to the file. */
  static void check(Path folder, long calls) throws IOException, InterruptedException {
    Thread.sleep(1000);
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> file.toString().endsWith(".jsonl")).sorted().toList();
    }
    long lines = 0;
    long decisions = 0;
    for (Path file : files) {
      try (BufferedReader in = Files.newBufferedReader(file)) {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          if (!line.contains("\"chain_seq\":" + lines++ + ",")
              || line.contains("sluice://receipts/gap")) {
            throw new IOException("the receipts in " + file + " have a gap at " + line);
          }
          decisions += line.contains("\"method\":\"tools/call\"") ? 1 : 0;
        }
      }
    }
    if (decisions < 2 * calls) {
      throw new IOException(calls + " calls have only " + decisions + " receipts in " + folder);
    }
  }
}
