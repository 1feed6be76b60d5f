package dev.sluice.verify;

import static java.lang.Long.compareUnsigned;
import static java.lang.Long.toUnsignedString;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Receipts that were kept elsewhere, each of which must turn up in a chain. */
final class Heads {
  private static final int MOST = 1000;

  private final List<Head> heads = new ArrayList<>();

  void add(Receipt receipt) throws Invalid {
    Invalid.unless(heads.size() < MOST, "more than 1,000 heads: give each chain's last receipt");
    heads.add(new Head(receipt));
  }

  void see(Receipt receipt, Chain chain) {
    if (!chain.isAlone) {
      heads.forEach(head -> head.see(receipt, chain));
    }
  }

  /** Where the latest head was found in this chain. */
  @Nullable Receipt latestIn(Chain chain) {
    Head latest = null;
    for (Head head : heads) {
      if (head.isFound && head.chain == chain && (latest == null || head.rank > latest.rank)) {
        latest = head;
      }
    }
    return latest == null ? null : latest.nearest;
  }

  List<Finding> missing() {
    return heads.stream().filter(head -> !head.isFound).map(Head::whyMissing).toList();
  }

  private static final class Head {
    private final Place place;
    private final int version;
    private final long seq;
    private final String signer;
    private final String run;
    private final List<String> hashes;
    private boolean isFound;
    private long rank;

    /** Of the receipts with the head's key, the one that best shows what became of it. */
    private @Nullable Receipt nearest;

    private @Nullable Chain chain;

    Head(Receipt receipt) {
      place = receipt.place();
      version = receipt.version();
      seq = receipt.seq();
      signer = receipt.signer();
      run = receipt.text("run_nonce");
      hashes = receipt.hashes();
    }

    void see(Receipt receipt, Chain in) {
      if (isFound || receipt.version() != version || !receipt.signer().equals(signer)) {
        return;
      }
      isFound = hashes.contains(receipt.hash());
      // Replicas may share a key, so stay with the chain that has the head's run.
      boolean isRelated = in == chain || nearest == null || !isOfRun(nearest) || isOfRun(receipt);
      if (isFound || nearest == null || (isRelated && compareUnsigned(receipt.seq(), seq) <= 0)) {
        nearest = receipt;
        chain = in;
        rank = in.count;
      }
    }

    private boolean isOfRun(Receipt receipt) {
      return receipt.text("run_nonce").equals(run);
    }

    Finding whyMissing() {
      String head = "the head in " + place + " (seq " + toUnsignedString(seq) + ")";
      if (nearest == null || chain == null) {
        return new Finding(place, seq, "the head is in no chain here: none has its key, " + signer);
      }
      if (nearest.seq() == seq) {
        return nearest.finding("is not " + head + ": the chain was rewritten, here or earlier");
      }
      if (compareUnsigned(nearest.seq(), seq) > 0) {
        return new Finding(place, seq, "the head is older than what is left of its chain");
      }
      return chain.isIntact
          ? new Finding(
              nearest.place(),
              nearest.seq() + 1,
              "the tail is cut off: the chain ends before this seq, and short of " + head)
          : new Finding(place, seq, "the head is not in the part of its chain that verifies");
    }
  }
}
