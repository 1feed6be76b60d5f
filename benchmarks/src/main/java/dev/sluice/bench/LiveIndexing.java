package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import dev.sluice.receipt.ReceiptLines;
import dev.sluice.trail.LiveIndexer;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** What the index costs a running Sluice, which tells it of each batch that it writes. */
final class LiveIndexing {
  private static final int IN_A_BATCH = 20;

  /** Two seconds, at 5,000 decisions a second. */
  private static final int BATCHES_IN_A_ROUND = 500;

  private static final int REPLAYS = 8;

  private LiveIndexing() {}

  /** Replays a file several times, and gives the median. Writing the lines is not counted. */
  static double microsEach(Path receipts, Path data) throws IOException {
    List<String> all = Files.readAllLines(receipts);
    List<String> lines = all.subList(1, all.size() - 1);
    List<Double> micros = new ArrayList<>();
    Path folder = Files.createDirectories(data.resolve("receipts"));
    try (LiveIndexer indexer = new LiveIndexer(data)) {
      for (int replay = 0; replay < REPLAYS; replay++) {
        Path file = Files.createFile(folder.resolve("live-" + replay + ".jsonl"));
        long nanos = 0;
        for (List<String> round : Lists.partition(lines, IN_A_BATCH * BATCHES_IN_A_ROUND)) {
          for (List<String> batch : Lists.partition(round, IN_A_BATCH)) {
            Written written = append(file, batch);
            nanos += cpuNanos(() -> indexer.written(written));
          }
          nanos += cpuNanos(indexer::catchUp);
        }
        micros.add(nanos / 1e3 / lines.size());
        Files.delete(file);
        indexer.catchUp();
      }
    }
    return Spread.of(micros).median();
  }

  private static long cpuNanos(Runnable work) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    work.run();
    return threads.getCurrentThreadCpuTime() - start;
  }

  private static Written append(Path file, List<String> lines) throws IOException {
    long from = Files.size(file);
    Files.write(file, lines, StandardOpenOption.APPEND);
    List<Entry> entries =
        lines.stream()
            .map(line -> requireNonNull(ReceiptLines.entryIn(line.getBytes(UTF_8))))
            .toList();
    return new Written(file, from, Files.size(file), entries);
  }
}
