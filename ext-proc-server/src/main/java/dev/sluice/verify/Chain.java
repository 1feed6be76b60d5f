package dev.sluice.verify;

import static java.lang.Long.toUnsignedString;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The receipts of one version that have verified in a row. It keeps only the first and last. */
final class Chain {
  final Receipt first;

  /** One receipt given by itself, of whose place in a chain nothing is asked. */
  final boolean isAlone;

  final Notes notes = new Notes();
  final Set<String> signers = new LinkedHashSet<>();
  Receipt last;
  long count = 1;
  boolean isIntact = true;

  private final Context context;
  private final Runs runs;

  /** What all chains of one verification share. */
  record Context(TrustedKeys keys, Endorsements endorsements, Prunings prunings) {}

  Chain(Receipt first, boolean isAlone, Context context) throws Invalid {
    this.first = first;
    this.last = first;
    this.isAlone = isAlone;
    this.context = context;
    this.runs = new Runs(notes, !first.startsChain());
    // Only a key that was named may start a chain of actions. Its successors may go on with one.
    boolean mustBeNamed = isOfActions() && first.startsChain();
    boolean isTrusted =
        mustBeNamed
            ? context.keys().contains(first.signer())
            : descendsFromTrustedKey(first.signer());
    Invalid.unless(
        isTrusted || context.keys().isEmpty(),
        untrusted(first) + (isAlone ? "" : ". A chain is pinned by its first key"));
    signers.add(first.signer());
    if (!isAlone) {
      if (first.startsChain()) {
        Runs.checkStart(first);
      }
      Invalid.unless(!first.changesKey() || first.seq() == 0, "a new key must start at seq 0");
      record(first, null);
    }
  }

  boolean isOfActions() {
    return first.version() == 1 && !isAlone;
  }

  void append(Receipt receipt) throws Invalid {
    if (receipt.changesKey()) {
      checkKeyChange(receipt);
    } else {
      checkSequence(receipt);
      checkSigner(receipt);
    }
    Invalid.unless(
        receipt.follows(last),
        "chain_prev_hash is not the hash of the receipt before it: one of the two was replaced");
    record(receipt, last);
    if (!receipt.signer().equals(last.signer())) {
      signers.add(receipt.signer());
      notes.add(Notes.Kind.KEY_CHANGE, receipt.finding("the key changes to " + receipt.signer()));
    }
    last = receipt;
    count++;
  }

  /** Returns the problem with the chain's start, which only its end can clear. */
  @Nullable Finding end() {
    if (isAlone || !isIntact) {
      return null;
    }
    runs.end(last);
    if (first.startsChain()) {
      return null;
    }
    Place record = context.prunings().recordFor(first);
    if (record != null) {
      notes.add(
          Notes.Kind.PRUNED,
          first.finding("retention removed what came before, as " + record + " records"));
      return null;
    }
    isIntact = false;
    return first.finding(
        "the start of the chain is missing, and no receipt here says that retention removed it");
  }

  private void checkSequence(Receipt receipt) throws Invalid {
    long expected = last.seq() + 1;
    if (receipt.seq() != expected) {
      throw new Invalid(
          "expected seq %s: receipts are %s"
              .formatted(
                  toUnsignedString(expected),
                  Long.compareUnsigned(receipt.seq(), expected) > 0
                      ? "missing or out of order"
                      : "repeated, out of order, or of another chain"));
    }
  }

  private void checkSigner(Receipt receipt) throws Invalid {
    if (receipt.signer().equals(last.signer())) {
      // Version 2 does not sign its key's name, so the last receipt's could be changed unseen.
      Invalid.unless(
          keyName(receipt).equals(keyName(last)), "signer_key_id changes, and the key does not");
    } else if (receipt.version() == 1) {
      throw new Invalid(
          "signed by another key, " + receipt.signer() + ", without a key_transition");
    } else if (context.keys().isEmpty()) {
      throw new Invalid("the signer changes: name both keys with --key or --directory");
    } else {
      Invalid.unless(descendsFromTrustedKey(receipt.signer()), untrusted(receipt));
    }
  }

  private void checkKeyChange(Receipt receipt) throws Invalid {
    JsonNode transition = receipt.fields().path("key_transition");
    Invalid.unless(receipt.seq() == 0, "a new key must start at seq 0");
    Invalid.unless(
        transition.path("prior_signer_key").asText().equals(last.signer())
            && transition.path("prior_chain_seq").asLong() == last.seq()
            && transition.path("prior_chain_hash").asText().equals(last.hash()),
        "key_transition does not name the receipt before it, seq " + toUnsignedString(last.seq()));
    List<Endorsement> endorsements = context.endorsements().use(last, receipt.signer());
    Invalid.unless(
        !endorsements.isEmpty(),
        "the key changes here, and no endorsement by the old key was given for it");
    String before = runs.session();
    Invalid.unless(
        before != null || !first.startsChain(),
        "the key changes in a chain without a session_open");
    for (Endorsement endorsement : endorsements) {
      String session = endorsement.session();
      Invalid.unless(
          (before == null || before.equals(session))
              && receipt.control("open").path("recorder_session").asText(session).equals(session),
          "its endorsement is for another recorder session");
    }
  }

  private void record(Receipt receipt, @Nullable Receipt previous) throws Invalid {
    runs.accept(receipt, previous);
    Marker marker = Marker.in(receipt);
    if (marker == null) {
      return;
    }
    switch (marker.kind()) {
      case "gap" ->
          notes.add(
              Notes.Kind.GAP,
              receipt.finding(
                  "%s decisions from %s to %s have no receipt (%s)"
                      .formatted(
                          marker.get("lost"),
                          marker.get("from"),
                          marker.get("to"),
                          marker.get("cause"))));
      case "torn" ->
          notes.add(
              Notes.Kind.TORN,
              receipt.finding(
                  "%s bytes of a torn line in %s were set aside"
                      .formatted(marker.get("bytes"), marker.get("file"))));
      case "pruned" -> context.prunings().add(marker, receipt.place());
      default -> {}
    }
  }

  private boolean descendsFromTrustedKey(String key) {
    return context.endorsements().ancestry(Set.of(key)).stream().anyMatch(context.keys()::contains);
  }

  private static String untrusted(Receipt receipt) {
    return "signed by " + receipt.signer() + ", which is not among the keys given";
  }

  private static String keyName(Receipt receipt) {
    return receipt.fields().path("signature").path("signer_key_id").asText();
  }
}
