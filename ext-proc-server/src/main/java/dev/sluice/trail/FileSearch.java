package dev.sluice.trail;

import dev.sluice.audit.Entry;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One search of the files: through the index as far as that goes, and line by line beyond. */
final class FileSearch {
  private final Path folder;
  private final Selection selection;
  private final Answer answer;
  private final Map<String, ReceiptFile> indexed = new HashMap<>();
  private String openName = "";
  private @Nullable FileChannel open;

  FileSearch(Path folder, Selection selection, Answer answer) {
    this.folder = folder;
    this.selection = selection;
    this.answer = answer;
  }

  /** The answer is whole even if the index is damaged, and then {@code onDamage} is run. */
  void run(Runnable onDamage) throws IOException {
    Map<String, Progress> valid = new HashMap<>();
    List<ReceiptFile> files;
    try (Index index = Index.forReading(folder)) {
      // The index first, so that it is never ahead of the listing.
      Map<String, Progress> known = index == null ? Map.of() : index.files();
      files = ReceiptFile.in(folder);
      for (ReceiptFile file : files) {
        Progress progress = known.get(file.name());
        if (progress != null && progress.describes(file)) {
          valid.put(file.name(), progress);
          indexed.put(file.name(), file);
        }
      }
      if (index != null) {
        BlockSearch.run(index, selection, this::readLine);
      }
    } catch (SQLException e) {
      valid.clear();
      files = ReceiptFile.in(folder);
      answer.notes.add(
          "The files were read through, without " + Index.in(folder) + ": " + e.getMessage());
      if (Index.isDamage(e)) {
        onDamage.run();
      }
    } finally {
      closeFile();
    }
    for (ReceiptFile file : files) {
      readRest(file, valid.getOrDefault(file.name(), Progress.NONE));
    }
    if (files.isEmpty()) {
      answer.notes.add("There are no receipts in " + folder + ".");
    }
  }

  private void readLine(String name, long offset, int length) {
    ReceiptFile file = indexed.get(name);
    if (file == null) {
      return;
    }
    try {
      if (open == null || !name.equals(openName)) {
        closeFile();
        open = FileChannel.open(file.path());
        openName = name;
      }
      ByteBuffer line = ByteBuffer.allocate(length - 1);
      while (line.hasRemaining()) {
        if (open.read(line, offset + line.position()) < 0) {
          throw new EOFException();
        }
      }
      take(Content.of(line.array()));
    } catch (IOException e) {
      indexed.remove(name);
      answer.cannotRead(file);
    }
  }

  private void readRest(ReceiptFile file, Progress progress) {
    answer.skippedLines += progress.skipped();
    answer.bookmark.note(file.name(), file.size());
    if (progress.end() == file.size()) {
      return;
    }
    try (Lines lines = new Lines(file, progress.end(), file.size())) {
      while (lines.next()) {
        take(lines.content());
      }
      // A last line with no end is torn, unless it is being written just now.
      if (lines.length() > 0 && Files.size(file.path()) == file.size()) {
        take(lines.content());
      }
      answer.bookmark.note(file.name(), lines.offset());
    } catch (IOException e) {
      answer.cannotRead(file);
    }
  }

  private void take(Content content) {
    Entry entry = content.entry();
    if (entry != null) {
      selection.offer(Row.onFile(entry));
    }
    answer.skippedLines += content.isSkipped() ? 1 : 0;
  }

  private void closeFile() throws IOException {
    FileChannel old = open;
    open = null;
    if (old != null) {
      old.close();
    }
  }
}
