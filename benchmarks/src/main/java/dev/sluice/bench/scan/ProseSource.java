package dev.sluice.bench.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** An endless supply of ordinary text, the same in every run. */
final class ProseSource {
  private final List<String> words;
  private final Map<String, List<Integer>> places = new HashMap<>();
  private final boolean varies;
  private final Random random = new Random(1);
  private int at;

  private ProseSource(String text, boolean varies) {
    this.varies = varies;
    words = List.of(text.split(" ", -1));
    for (int place = 0; place < words.size(); place++) {
      places.computeIfAbsent(words.get(place), unused -> new ArrayList<>()).add(place);
    }
  }

  /**
   * Varies a sample of English: after each word it goes on from any place where that word stands.
   * So words and pairs of words are as frequent as in the sample, but the processor's branch
   * predictor cannot learn the text by heart.
   */
  static ProseSource ofSample() throws IOException {
    try (InputStream in = requireNonNull(ProseSource.class.getResourceAsStream("prose.txt"))) {
      return new ProseSource(new String(in.readAllBytes(), UTF_8), true);
    }
  }

  /** Reads a file as it is, over and over. */
  static ProseSource of(Path file) throws IOException {
    return new ProseSource(new String(Files.readAllBytes(file), UTF_8), false);
  }

  /** Whole words, to at least this many characters. */
  String next(int length) {
    StringBuilder text = new StringBuilder(word());
    while (text.length() < length) {
      text.append(' ').append(word());
    }
    return text.toString();
  }

  private String word() {
    String word = words.get(at);
    if (varies) {
      List<Integer> same = requireNonNull(places.get(word));
      at = same.get(random.nextInt(same.size()));
    }
    at = (at + 1) % words.size();
    return word;
  }
}
