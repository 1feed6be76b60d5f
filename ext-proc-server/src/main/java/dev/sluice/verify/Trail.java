package dev.sluice.verify;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Files that continue each other, up to their first fault. They hold up to three chains, each with
 * its own numbers: one for each version of receipts, and the flight recorder's.
 */
final class Trail {
  private final Chain.Context context;
  private final Heads heads;
  private final boolean isAlone;
  private final Map<Integer, Chain> byVersion = new TreeMap<>();
  private @Nullable RecorderEntry lastEntry;
  private @Nullable Finding problem;

  Trail(Chain.Context context, Heads heads, boolean isAlone) {
    this.context = context;
    this.heads = heads;
    this.isAlone = isAlone;
  }

  Collection<Chain> chains() {
    return byVersion.values();
  }

  @Nullable Finding problem() {
    return problem;
  }

  boolean isContinuedBy(Line line) {
    if (isAlone || problem != null) {
      return false;
    }
    if (line.entry != null) {
      return lastEntry != null && line.entry.follows(lastEntry);
    }
    Chain chain = byVersion.get(line.claimedVersion);
    return line.receipt != null && chain != null && line.receipt.follows(chain.last);
  }

  void accept(Line line) {
    Long seq = seqOf(line);
    try {
      check(line);
    } catch (Invalid e) {
      problem = new Finding(line.place, seq, e.why());
      chains().forEach(chain -> chain.isIntact = false);
    }
  }

  private void check(Line line) throws Invalid {
    if (line.fault != null) {
      throw new Invalid(line.fault);
    }
    Invalid.unless(line.endorsement == null, "an endorsement belongs in a file of its own");
    Invalid.unless(!line.isHeadAnswer, "a head from the admin API: give it with --head");
    Receipt receipt = line.receipt;
    if (receipt != null) {
      Chain chain = byVersion.get(receipt.version());
      if (chain == null) {
        chain = new Chain(receipt, isAlone, context);
        byVersion.put(receipt.version(), chain);
      } else {
        chain.append(receipt);
      }
      heads.see(receipt, chain);
    }
    if (line.entry != null && !isAlone) {
      Invalid.unless(
          line.entry.follows(lastEntry),
          "recorder entry %s does not follow %s"
              .formatted(
                  Long.toUnsignedString(line.entry.seq()),
                  lastEntry == null ? "genesis: the start is missing" : "the one before it"));
      lastEntry = line.entry;
    }
  }

  /** The number that a receipt was signed with, or else the one that was due in its place. */
  private @Nullable Long seqOf(Line line) {
    if (line.receipt != null) {
      return line.receipt.seq();
    }
    if (line.claimsNewKey) {
      return 0L;
    }
    Chain chain =
        line.claimedVersion == 0
            ? chains().stream().findFirst().orElse(null)
            : byVersion.get(line.claimedVersion);
    return chain == null ? line.claimedSeq : Long.valueOf(chain.last.seq() + 1);
  }
}
