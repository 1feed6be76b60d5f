package dev.sluice.receipt;

import dev.sluice.audit.Entry;
import org.jspecify.annotations.Nullable;

/**
 * Signs and links v2 {@code proxy_decision} receipts, in the original form: the released
 * pipelock-verify refuses the later one. Each line is its own JCS. Not thread-safe.
 */
final class EvidenceChain {
  private static final String BLANK_SIGNATURE =
      "{\"algorithm\":\"\",\"key_purpose\":\"\",\"signature\":\"\",\"signer_key_id\":\"\"}";

  private final SigningKey key;
  private final Digests digests = new Digests();
  private final Timestamps times = new Timestamps();
  private @Nullable Link tail;

  EvidenceChain(SigningKey key, @Nullable Link tail) {
    this.key = key;
    this.tail = tail;
  }

  @Nullable Link tail() {
    return tail;
  }

  void rewindTo(@Nullable Link stored) {
    tail = stored;
  }

  void decision(JsonBytes out, Entry entry) {
    int start = out.size();
    long seq = tail == null ? 0 : tail.seq() + 1;
    String source = "policy:" + ascii(entry.policy());
    out.raw("{");
    if (!entry.agent().isEmpty()) {
      out.raw("\"actor\":").string(ascii(entry.agent())).raw(",");
    }
    out.raw("\"chain_prev_hash\":").string(tail == null ? "genesis" : tail.hash());
    out.raw(",\"chain_seq\":").number(seq);
    out.raw(",\"event_id\":").string(entry.id());
    out.raw(",\"payload\":{\"action_type\":").string("mcp_" + entry.direction());
    out.raw(",\"policy_sources\":[").string(source).raw("]");
    out.optional(",\"rule_id\":", entry.reason());
    out.raw(",\"target\":").string(Percent.toPlainAscii(Records.target(entry)));
    out.raw(",\"transport\":").string(Records.transport(entry));
    out.raw(",\"verdict\":").string(Records.verdict(entry));
    out.raw(",\"winning_source\":").string(source);
    out.raw("},\"payload_kind\":\"proxy_decision\"");
    out.optional(",\"principal\":", ascii(entry.clientAddress()));
    out.raw(",\"receipt_version\":2,\"record_type\":\"evidence_receipt_v2\",\"signature\":");
    int startOfSignature = out.size();
    String rest = ",\"timestamp\":\"" + times.of(entry.time()) + "\"}";
    byte[] signature = key.sign(out.raw(BLANK_SIGNATURE).raw(rest).copyFrom(start));
    out.cutTo(startOfSignature);
    out.raw("{\"algorithm\":\"ed25519\",\"key_purpose\":\"receipt-signing\"");
    out.raw(",\"signature\":\"ed25519:").hex(signature);
    out.raw("\",\"signer_key_id\":\"").raw(key.id()).raw("\"}").raw(rest);
    tail = new Link(seq, digests.hexOf(out.from(start)), key.id());
    out.raw("\n");
  }

  private static String ascii(String text) {
    return Percent.toPlainAscii(Percent.encode(text));
  }
}
