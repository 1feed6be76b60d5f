package dev.sluice.trail;

import dev.sluice.audit.Entry;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds the new lines of one file to the index. The index is locked only to store them. */
final class FileIndexer {
  private static final int BLOCKS_AT_ONCE = 64;

  /** Text from traffic cannot look like this, since its quotes are escaped. */
  private static final String NOTICE = "\"transport\":\"sluice\"";

  private final Index index;
  private final ReceiptFile file;
  private final List<Block> blocks = new ArrayList<>();
  private Progress stored;
  private long end;
  private long skipped;
  private boolean isOvertaken;

  FileIndexer(Index index, ReceiptFile file, Progress stored) throws SQLException {
    this.index = index;
    this.file = file;
    this.stored = stored;
    end = stored.end();
    skipped = stored.skipped();
    Block last = end == 0 ? null : index.lastBlockOf(file.name());
    blocks.add(last == null ? new Block(end) : last);
  }

  /**
   * With runs, it stops at the last one's end, since the run for what follows is on its way.
   *
   * @param runs in the file's order
   */
  void extend(List<Run> runs) throws IOException, SQLException {
    List<Run> ahead =
        runs.stream().filter(run -> run.from() >= end && run.to() <= file.size()).toList();
    if (ahead.isEmpty()) {
      parseUpTo(file.size());
    }
    for (int first = 0, next = 0; first < ahead.size(); first = next) {
      List<Marks> marks = new ArrayList<>();
      do {
        marks.addAll(ahead.get(next++).marks());
      } while (next < ahead.size() && ahead.get(next).from() == ahead.get(next - 1).to());
      parseUpTo(ahead.get(first).from());
      take(marks, ahead.get(first).from(), ahead.get(next - 1).to());
    }
    store();
  }

  /** Where the marks of every decision are known, only the ends of the lines need finding. */
  private void take(List<Marks> marks, long from, long to) throws IOException, SQLException {
    int[] lengths = lengthsOfLines(from, to, false);
    if (lengths.length != marks.size()) {
      // Notices of gaps come under overload, when there is least time to parse.
      lengths = lengthsOfLines(from, to, true);
    }
    if (end != from
        || Arrays.stream(lengths).filter(length -> length > 0).count() != marks.size()) {
      parseUpTo(to);
      return;
    }
    Iterator<Marks> next = marks.iterator();
    for (int length : lengths) {
      add(Math.abs(length), length > 0 ? next.next() : null);
    }
  }

  /** If asked, that of a receipt about the chain itself is negative. */
  private int[] lengthsOfLines(long from, long to, boolean findsNotices) throws IOException {
    IntStream.Builder lengths = IntStream.builder();
    try (Lines lines = new Lines(file, from, to)) {
      while (lines.next()) {
        lengths.add(findsNotices && lines.contains(NOTICE) ? -lines.length() : lines.length());
      }
    }
    return lengths.build().toArray();
  }

  private void parseUpTo(long to) throws IOException, SQLException {
    if (to <= end) {
      return;
    }
    try (Lines lines = new Lines(file, end, to)) {
      while (!shouldStop() && lines.next()) {
        Content content = lines.content();
        Entry entry = content.entry();
        add(lines.length(), entry == null ? null : new Marks(entry));
        skipped += content.isSkipped() ? 1 : 0;
      }
    }
  }

  private boolean shouldStop() {
    return isOvertaken || Thread.currentThread().isInterrupted();
  }

  private void add(int length, @Nullable Marks marks) throws IOException, SQLException {
    if (blocks.get(blocks.size() - 1).count == Block.ROOM) {
      if (blocks.size() == BLOCKS_AT_ONCE) {
        store();
        blocks.clear();
      }
      blocks.add(new Block(end));
    }
    blocks.get(blocks.size() - 1).add(length, marks);
    end += length;
  }

  private void store() throws IOException, SQLException {
    if (end > stored.end() && !isOvertaken) {
      Progress now =
          new Progress(file.size(), file.modified(), end, file.fingerprint(end), skipped);
      isOvertaken = !index.store(file.name(), stored, blocks, now);
      stored = now;
    }
  }
}
