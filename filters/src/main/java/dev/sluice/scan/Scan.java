package dev.sluice.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The scan of one message or one tool definition, passage by passage. Not thread-safe. */
public final class Scan<P extends Passage> {
  private static final Category[] CATEGORIES = Category.values();

  private final Sweep sweep;
  private final Matches matches;
  private final int categories;
  private final List<Finding<P>> findings = new ArrayList<>();

  Scan(List<CompiledRule> rules, Sweep sweep, Set<Category> categories) {
    this.sweep = sweep;
    this.matches = new Matches(rules);
    this.categories = bits(categories);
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
    if (wanted == 0) {
      return;
    }
    List<Match> found = matches.in(passage, wanted, sweep);
    if (found.isEmpty()) {
      return;
    }
    for (Category category : CATEGORIES) {
      if ((wanted & bit(category)) != 0) {
        findings.addAll(Scoring.findings(category, passage, found));
      }
    }
  }

  /**
   * What was found so far, in the order of reading. Each secret is a finding of its own, and their
   * ranges never overlap. Any other category has at most one finding for a passage, however weak,
   * whose range is that of its strongest rule.
   */
  public List<Finding<P>> findings() {
    return List.copyOf(findings);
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
  private static int bit(Category category) {
    return 1 << category.ordinal();
  }
}
