package dev.sluice.verify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.UnsignedLong;
import dev.sluice.telemetry.TrafficText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The outcome, for people or as JSON. Whatever came from a file is escaped here. */
public final class Report {
  private static final int SKIPPED_SHOWN = 10;

  private final List<Chain> chains;
  private final Heads heads;
  private final List<Finding> problems;
  private final List<Finding> notes;
  private final List<String> skipped;
  private final boolean hadKeys;

  Report(
      List<Chain> chains,
      Heads heads,
      List<Finding> problems,
      List<Finding> notes,
      List<String> skipped,
      boolean hadKeys) {
    this.chains = chains;
    this.heads = heads;
    this.problems = problems;
    this.notes = notes;
    this.skipped = skipped;
    this.hadKeys = hadKeys;
  }

  public boolean isValid() {
    return problems.isEmpty();
  }

  public String asText() {
    List<String> lines = new ArrayList<>();
    chains.forEach(chain -> describe(chain, lines));
    notes.forEach(note -> lines.add("Note: " + note));
    skipped.stream().limit(SKIPPED_SHOWN).forEach(file -> lines.add("Not read: " + file));
    if (skipped.size() > SKIPPED_SHOWN) {
      lines.add("Not read: " + (skipped.size() - SKIPPED_SHOWN) + " more, which --json lists");
    }
    problems.forEach(problem -> lines.add("INVALID: " + problem));
    if (isValid()) {
      lines.add(
          hadKeys
              ? "VALID: unchanged since it was signed, by a key that you gave or one that it endorsed."
              : "VALID, but this proves consistency, not origin: anyone can sign with a key of"
                  + " their own. Give --key or --directory.");
    }
    return lines.stream().map(TrafficText::printable).collect(Collectors.joining("\n"));
  }

  private void describe(Chain chain, List<String> lines) {
    Receipt first = chain.first;
    Receipt last = chain.last;
    if (chain.isAlone) {
      lines.add("One v%s receipt, not a chain: %s".formatted(first.version(), first.place()));
      lines.add("  id      " + TrafficText.shorten(idOf(first), 128));
    } else {
      lines.add(
          "%s of v%s receipts: %s verified"
              .formatted(chain.isIntact ? "Chain" : "Broken chain", first.version(), chain.count));
      lines.add("  first   " + first.finding(first.text("timestamp")));
      lines.add("  last    " + last.finding(last.text("timestamp")));
    }
    lines.add("  hash    " + last.hash());
    lines.add("  key     " + first.signer());
    if (!chain.isAlone) {
      Receipt head = heads.latestIn(chain);
      lines.add(
          "  head    "
              + (head == null
                  ? "none: a cut-off tail would not show. Give --head."
                  : head.finding("in the chain")));
    }
    chain.notes.kept.forEach(note -> lines.add("  note    " + note.finding()));
    if (chain.notes.leftOut() > 0) {
      lines.add("  note    and " + chain.notes.leftOut() + " more");
    }
  }

  /** In ASCII, so that it means the same in every locale. */
  public String asJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("valid", isValid()).put("origin_proven", isValid() && hadKeys);
    ArrayNode problemList = json.putArray("problems");
    problems.forEach(problem -> put(problemList.addObject(), problem).put("cause", problem.text()));
    ArrayNode noteList = json.putArray("notes");
    notes.forEach(note -> put(noteList.addObject(), note).put("text", note.text()));
    ArrayNode chainList = json.putArray("chains");
    chains.forEach(chain -> describe(chain, chainList.addObject()));
    skipped.forEach(json.putArray("not_read")::add);
    StringBuilder ascii = new StringBuilder();
    json.toPrettyString()
        .chars()
        .forEach(c -> ascii.append(c < 0x7f ? Character.toString(c) : "\\u%04x".formatted(c)));
    return ascii.toString();
  }

  private void describe(Chain chain, ObjectNode json) {
    json.put("version", chain.first.version())
        .put("single", chain.isAlone)
        .put("intact", chain.isIntact)
        .put("receipts", chain.count);
    put(json.putObject("first"), chain.first);
    put(json.putObject("last"), chain.last);
    Receipt head = heads.latestIn(chain);
    if (head != null) {
      put(json.putObject("head"), head);
    }
    chain.signers.forEach(json.putArray("keys")::add);
    ArrayNode noteList = json.putArray("notes");
    for (Notes.Note note : chain.notes.kept) {
      put(noteList.addObject().put("kind", nameOf(note.kind())), note.finding())
          .put("text", note.finding().text());
    }
    ObjectNode counts = json.putObject("note_counts");
    chain.notes.counts.forEach((kind, count) -> counts.put(nameOf(kind), count));
  }

  private static void put(ObjectNode json, Receipt receipt) {
    put(json, receipt.finding(""))
        .put("id", idOf(receipt))
        .put("time", receipt.text("timestamp"))
        .put("hash", receipt.hash());
  }

  private static ObjectNode put(ObjectNode json, Finding finding) {
    json.put("file", finding.place().file());
    if (finding.place().line() > 0) {
      json.put("line", finding.place().line());
    }
    Long seq = finding.seq();
    return seq == null ? json : json.put("seq", UnsignedLong.fromLongBits(seq).bigIntegerValue());
  }

  private static String idOf(Receipt receipt) {
    return receipt.text(receipt.version() == 1 ? "action_id" : "event_id");
  }

  private static String nameOf(Notes.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
