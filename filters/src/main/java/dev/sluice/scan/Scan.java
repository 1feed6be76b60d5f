package dev.sluice.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The scan of one message or one tool definition, passage by passage. A passage may be read as late
 * as when the findings are asked for, so its bytes must not change. Not thread-safe.
 */
public final class Scan<P extends Passage> {
  /** How many matches are held at a time, which bounds the memory that a message can take. */
  public static final int MOST_MATCHES = 500_000;

  private static final Category[] CATEGORIES = Category.values();

  /** A message with no more passages than this does not pay for a batch. */
  static final int FEW_PASSAGES = 16;

  private final Scanner scanner;
  private final Readings<P> readings;
  private final SplitSecrets<P> pieces;
  private final int categories;
  private final Category[] listed;
  private final BiFunction<String, P, Treatment> treatments;
  private final List<Finding<P>> findings = new ArrayList<>();

  /** The signs in a tool's definition add up across its strings. */
  private final List<Hit<P>> inDefinition = new ArrayList<>();

  private int passagesAlone;
  private @Nullable Batch<P> batch;
  private int wantedInBatch;
  private long bytesRead;
  private @Nullable P lastKey;

  /** Null until it is asked for, and again when another value is read. */
  private @Nullable List<Finding<P>> split;

  Scan(Scanner scanner, Set<Category> categories, BiFunction<String, P, Treatment> treatments) {
    this.scanner = scanner;
    this.readings = new Readings<>(scanner);
    this.pieces = new SplitSecrets<>(scanner.clues(), readings);
    this.categories = bits(categories);
    this.listed = categories.toArray(Category[]::new);
    this.treatments = treatments;
  }

  /** From now on, a credential that says it is an example is found like any other. */
  public void countExamples() {
    readings.countExamples();
  }

  /** Reads a passage for all of this scan's categories. */
  public void read(P passage) {
    take(passage, categories);
  }

  /** Reads a passage for those of this scan's categories that are also in {@code only}. */
  public void read(P passage, Set<Category> only) {
    take(passage, bits(listed, only));
  }

  private void take(P passage, int wanted) {
    if (batch == null) {
      readNow(passage, wanted);
      batch = ++passagesAlone == FEW_PASSAGES ? new Batch<>() : null;
      return;
    }
    if (wanted != wantedInBatch) {
      readBatch();
      wantedInBatch = wanted;
    }
    if (!batch.add(passage)) {
      readBatch();
    }
  }

  private void readBatch() {
    if (batch != null && !batch.isEmpty()) {
      readings.drain(batch, wantedInBatch, passage -> readNow(passage, wantedInBatch));
    }
  }

  private void readNow(P passage, int wanted) {
    long origin = bytesRead - passage.from();
    bytesRead += passage.to() - passage.from() + 1;
    boolean isKey = passage.isKey();
    P key = isKey ? null : lastKey;
    lastKey = isKey ? passage : null;
    if (wanted == 0 || isFull()) {
      return;
    }
    if ((wanted & bit(Category.SECRETS)) != 0 && !isKey && passage.isArgument()) {
      pieces.add(passage);
      split = null;
    }
    List<Hit<P>> hits =
        isKey
            ? readings.hitsInKey(passage, origin, wanted)
            : readings.hitsIn(passage, key, batch, origin, wanted);
    if (hits.isEmpty()) {
      return;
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
    readBatch();
    if (inDefinition.isEmpty() && split().isEmpty()) {
      return List.copyOf(findings);
    }
    return Stream.of(findings, split(), score(Category.TOOL_POISONING, inDefinition))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Whether the budget for further readings, or their depth, ran out with something still to
   * decode, or there were more than {@link #MOST_MATCHES}. The findings are then not all there is.
   */
  public boolean isExhausted() {
    readBatch();
    // The search for split secrets draws on the budget too.
    split();
    return readings.isExhausted() || isFull();
  }

  private boolean isFull() {
    return findings.size() + inDefinition.size() > MOST_MATCHES;
  }

  private List<Finding<P>> split() {
    if (split == null) {
      split = new ArrayList<>();
      for (Hit<P> hit : pieces.hits()) {
        split.addAll(score(Category.SECRETS, List.of(hit)));
      }
    }
    return split;
  }

  private List<Finding<P>> score(Category category, List<Hit<P>> hits) {
    return Scoring.findings(category, hits, scanner.combinations(category), treatments);
  }

  /** A set of categories as bits, which a tiny passage can afford to test. */
  static int bits(Set<Category> categories) {
    return bits(CATEGORIES, categories);
  }

  private static int bits(Category[] among, Set<Category> categories) {
    int bits = 0;
    for (Category category : among) {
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
