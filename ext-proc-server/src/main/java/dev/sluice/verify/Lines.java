package dev.sluice.verify;

import dev.sluice.verify.Documents.Document;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A file's lines in order. Signatures take most of the time, so a batch is checked on all cores.
 */
final class Lines {
  private static final int BATCH_LINES = 512;

  private final Documents documents;
  private final TrustedKeys keys;
  private final Queue<Line> ready = new ArrayDeque<>();

  Lines(String file, InputStream in, TrustedKeys keys) throws IOException {
    this.documents = new Documents(file, in);
    this.keys = keys;
  }

  @Nullable Line next() throws IOException {
    return isAtEnd() ? null : ready.remove();
  }

  boolean isAtEnd() throws IOException {
    if (ready.isEmpty()) {
      ready.addAll(batch().parallelStream().map(document -> new Line(document, keys)).toList());
    }
    return ready.isEmpty();
  }

  private List<Document> batch() throws IOException {
    List<Document> batch = new ArrayList<>();
    int size = 0;
    while (batch.size() < BATCH_LINES && size < Documents.LONGEST) {
      Document document = documents.next();
      if (document == null) {
        break;
      }
      batch.add(document);
      size += document.undecoded().length();
    }
    return batch;
  }
}
