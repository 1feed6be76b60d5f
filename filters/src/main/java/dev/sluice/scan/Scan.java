package dev.sluice.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The scan of one message or one tool definition, passage by passage. Not thread-safe. */
public final class Scan<P extends Passage> {
  private static final Category[] CATEGORIES = Category.values();

  private final Scanner scanner;
  private final Matches matches;
  private final int categories;
  private final BiFunction<String, P, Treatment> treatments;
  private final List<Finding<P>> findings = new ArrayList<>();

  /** The signs in a tool's definition add up across its strings. */
  private final List<Hit<P>> inDefinition = new ArrayList<>();

  private long bytesRead;

  Scan(Scanner scanner, Set<Category> categories, BiFunction<String, P, Treatment> treatments) {
    this.scanner = scanner;
    this.matches = new Matches(scanner.patterns(), scanner.detected());
    this.categories = bits(categories);
    this.treatments = treatments;
  }

  /** Reads a passage for all of this scan's categories. */
  public void read(P passage) {
    read(passage, categories);
  }

  /** Reads a passage for those of this scan's categories that are also in {@code only}. */
  public void read(P passage, Set<Category> only) {
    read(passage, categories & bits(only));
  }

  private void read(P passage, int wanted) {
    long origin = bytesRead - passage.from();
    bytesRead += passage.to() - passage.from() + 1;
    List<Match> found = wanted == 0 ? List.of() : matches.in(passage, wanted, scanner.sweep());
    if (found.isEmpty()) {
      return;
    }
    List<Hit<P>> hits = new ArrayList<>(found.size());
    for (Match match : found) {
      boolean inField =
          scanner.dependsOnField(match.rule())
              && DataField.holds(
                  passage, passage.bytes(), passage.from(), passage.to(), match.start());
      hits.add(
          new Hit<>(
              match.rule(), passage, match.start(), match.end(), origin, inField, List.of(), true));
    }
    for (Category category : CATEGORIES) {
      if ((wanted & bit(category)) == 0) {
        continue;
      }
      if (category == Category.TOOL_POISONING) {
        inDefinition.addAll(hits);
      } else {
        findings.addAll(score(category, hits));
      }
    }
  }

  /**
   * What was found so far, however weak. Each value, such as a secret, is a finding of its own.
   * Signs give one finding for a passage, or for a whole tool definition.
   */
  public List<Finding<P>> findings() {
    if (inDefinition.isEmpty()) {
      return List.copyOf(findings);
    }
    return Stream.concat(findings.stream(), score(Category.TOOL_POISONING, inDefinition).stream())
        .toList();
  }

  private List<Finding<P>> score(Category category, List<Hit<P>> hits) {
    return Scoring.findings(category, hits, scanner.combinations(category), treatments);
  }

  /** A set of categories as bits, which a tiny passage can afford to test. */
  static int bits(Set<Category> categories) {
    int bits = 0;
    for (Category category : CATEGORIES) {
      if (categories.contains(category)) {
        bits |= bit(category);
      }
    }
    return bits;
  }

  @SuppressWarnings("EnumOrdinal") // The bits never leave the process.
  static int bit(Category category) {
    return 1 << category.ordinal();
  }
}
