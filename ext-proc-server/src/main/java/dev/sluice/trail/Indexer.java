package dev.sluice.trail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the index into line with the files. */
public final class Indexer {
  private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

  private final Path folder;

  public Indexer(Path dataDir) {
    folder = ReceiptFile.folderIn(dataDir);
  }

  /**
   * Indexes what is new, and drops what is gone. A missing or damaged index is made anew.
   *
   * @throws IOException if the index cannot be written, or is of a newer format
   */
  public void update() throws IOException {
    update(List.of(), false);
  }

  /** The same, but trusts nothing in the old index. */
  public void rebuild() throws IOException {
    update(List.of(), true);
  }

  void update(List<Run> runs, boolean isAfresh) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    ReceiptFile.checkLayout(folder);
    try {
      try {
        if (isAfresh) {
          // To open it refuses a newer format.
          Index.forWriting(folder).close();
          delete();
        }
        catchUp(runs);
      } catch (SQLException e) {
        if (!Index.isDamage(e)) {
          throw e;
        }
        delete();
        catchUp(runs);
      }
    } catch (SQLException e) {
      throw new IOException("cannot write " + Index.in(folder) + ": " + e.getMessage(), e);
    }
  }

  private void delete() throws IOException {
    try {
      Files.deleteIfExists(Path.of(Index.in(folder) + "-journal"));
      Files.deleteIfExists(Index.in(folder));
    } catch (IOException e) {
      throw new IOException("cannot replace " + Index.in(folder), e);
    }
  }

  private void catchUp(List<Run> runs) throws IOException, SQLException {
    try (Index index = Index.forWriting(folder)) {
      Map<String, Progress> stale = index.files();
      List<ReceiptFile> files = new ArrayList<>(ReceiptFile.in(folder));
      Map<String, Progress> valid = new HashMap<>();
      for (ReceiptFile file : files) {
        Progress progress = stale.get(file.name());
        if (progress != null && progress.describes(file)) {
          stale.remove(file.name());
          valid.put(file.name(), progress);
        }
      }
      for (String name : stale.keySet()) {
        index.drop(name);
      }
      Map<String, List<Run>> byFile = runs.stream().collect(Collectors.groupingBy(Run::file));
      // The newest are asked for most.
      files.sort(Comparator.comparingLong(ReceiptFile::modified).reversed());
      for (ReceiptFile file : files) {
        Progress progress = valid.getOrDefault(file.name(), Progress.NONE);
        if (progress.end() < file.size() && !Thread.currentThread().isInterrupted()) {
          try {
            new FileIndexer(index, file, progress)
                .extend(byFile.getOrDefault(file.name(), List.of()));
          } catch (IOException e) {
            LOG.debug("A search will say that it cannot read {}", file.path(), e);
          }
        }
      }
    }
  }
}
