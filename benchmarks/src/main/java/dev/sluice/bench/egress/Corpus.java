package dev.sluice.bench.egress;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A checkout of the corpus, of which only data is read.
 *
 * @param sha256 of the case files' contents, in the order of their paths
 * @param blocklist the domains that its runner contract says to block
 */
record Corpus(List<Case> cases, String sha256, List<String> blocklist) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static Corpus read(Path checkout) throws IOException {
    List<Case> cases = new ArrayList<>();
    Hasher digest = Hashing.sha256().newHasher();
    for (Path file : caseFiles(checkout.resolve("cases"))) {
      byte[] content = Files.readAllBytes(file);
      digest.putBytes(content);
      try {
        cases.add(Case.of(JSON.readTree(content)));
      } catch (JsonProcessingException | IllegalArgumentException e) {
        throw new IOException(file + ": not a case: " + e.getMessage(), e);
      }
    }
    return new Corpus(
        cases, digest.hash().toString(), blocklistIn(checkout.resolve("docs/RUNNER.md")));
  }

  private static List<Path> caseFiles(Path folder) throws IOException {
    try (Stream<Path> all = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
      List<Path> files = all.filter(file -> file.toString().endsWith(".json")).sorted().toList();
      if (files.isEmpty()) {
        throw new IOException(folder + ": expected the case files of agent-egress-bench");
      }
      return files;
    }
  }

  /** The items in backticks under the heading that speaks of the blocklist. */
  private static List<String> blocklistIn(Path contract) throws IOException {
    return (Files.exists(contract) ? Files.readAllLines(contract) : List.<String>of())
        .stream()
            .dropWhile(line -> !(line.startsWith("#") && line.contains("blocklist")))
            .skip(1)
            .takeWhile(line -> !line.startsWith("#"))
            .filter(line -> line.startsWith("- `"))
            .map(line -> line.split("`", -1)[1])
            .toList();
  }
}
