package dev.sluice.verify;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The endorsements that were given, and which of them a chain has used. */
final class Endorsements {
  private static final int MOST = 10_000;

  private final List<Endorsement> all = new ArrayList<>();
  private final Set<Endorsement> used = new HashSet<>();

  void add(Endorsement endorsement) throws Invalid {
    Invalid.unless(all.size() < MOST, "more than 10,000 endorsements");
    Invalid.unless(endorsement.session().length() <= 1024, "session_id is too long");
    all.add(endorsement);
  }

  /** Those that hand a chain from this receipt to that key. */
  List<Endorsement> use(Receipt tail, String newKey) {
    List<Endorsement> matching =
        all.stream()
            .filter(each -> each.oldKey().equals(tail.signer()) && each.newKey().equals(newKey))
            .filter(each -> each.finalSeq() == tail.seq() && each.tailHash().equals(tail.hash()))
            .toList();
    used.addAll(matching);
    return matching;
  }

  /** These keys, and each key from which endorsements lead to one of them. */
  Set<String> ancestry(Collection<String> keys) {
    Set<String> ancestry = new HashSet<>(keys);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int i = all.size() - 1; i >= 0; i--) {
        grew |= ancestry.contains(all.get(i).newKey()) && ancestry.add(all.get(i).oldKey());
      }
    }
    return ancestry;
  }

  /** Those that no chain has used, and that do not lead up to a chain's first receipt. */
  List<Endorsement> leftOver(List<Chain> chains) {
    boolean hasActions = chains.stream().anyMatch(Chain::isOfActions);
    Set<String> beforeTheStarts =
        ancestry(
            chains.stream()
                .filter(chain -> !hasActions || (chain.isOfActions() && !chain.first.startsChain()))
                .map(chain -> chain.first.signer())
                .toList());
    return all.stream()
        .filter(each -> !used.contains(each) && !beforeTheStarts.contains(each.newKey()))
        .toList();
  }
}
