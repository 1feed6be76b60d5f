package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.audit.Entry;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Signs and links the v1 receipts of one session: one key, in one run of Sluice. Each call adds a
 * line to a buffer. Not thread-safe.
 */
final class Chain {
  /** What pipelock-verify expects unless told otherwise. */
  private static final String RECORDER_SESSION = "proxy";

  private static final String ENVELOPE = "{\"version\":1,\"action_record\":";

  private final SigningKey key;
  private final String runNonce = nonce();
  private final String openNonce = nonce();
  private final Digests digests = new Digests();
  private final Timestamps times = new Timestamps();
  private @Nullable Link tail;

  /** The tail is null for a new chain, and has another key after a rotation. */
  Chain(SigningKey key, @Nullable Link tail) {
    this.key = key;
    this.tail = tail;
  }

  Link tail() {
    return requireNonNull(tail);
  }

  /** Forgets the lines after this one, which could not be stored. */
  void rewindTo(Link stored) {
    tail = stored;
  }

  void open(JsonBytes out, Instant now, String policyHash) {
    Link prior = tail;
    boolean rotated = prior != null && !prior.key().equals(key.id());
    long seq = prior == null || rotated ? 0 : prior.seq() + 1;
    String previous = prior == null ? genesis(policyHash) : prior.hash();
    int start = startNotice(out, "open", now, policyHash);
    link(out, previous, seq);
    if (prior != null && rotated) {
      out.raw(",\"key_transition\":{\"prior_signer_key\":").string(prior.key());
      out.raw(",\"prior_chain_seq\":").number(prior.seq());
      out.raw(",\"prior_chain_hash\":").string(previous).raw("}");
    }
    control(out, "open").raw(",\"recorder_session\":").string(RECORDER_SESSION);
    out.raw(",\"policy_hash\":").string(policyHash);
    out.raw(",\"signer_key_epoch\":").string(key.id());
    out.raw(",\"heartbeat_seconds\":0,\"chain_open_seq\":").number(seq);
    out.raw(prior == null ? ",\"genesis_hash\":" : ",\"prior_chain_head\":").string(previous);
    if (prior != null && prior.seq() > 0) {
      out.raw(",\"prior_chain_seq\":").number(prior.seq());
    }
    seal(out.raw("}}"), start, seq);
  }

  void decision(JsonBytes out, Entry entry, String policyHash) {
    int start = startEnvelope(out);
    long seq = tail().seq() + 1;
    Records.writeStart(out, entry, times.of(entry.time()), policyHash);
    link(out, tail().hash(), seq);
    Records.writeEnd(out, entry);
    seal(out, start, seq);
  }

  /** A statement about the chain itself, such as {@code gap?lost=3}. */
  void notice(JsonBytes out, String statement, Instant now, String policyHash) {
    int start = startNotice(out, statement, now, policyHash);
    long seq = tail().seq() + 1;
    link(out, tail().hash(), seq);
    seal(out, start, seq);
  }

  /** The counts are of awaited commits that failed, and of requests that were blocked for it. */
  void close(
      JsonBytes out, String reason, long failures, long blocks, Instant now, String policyHash) {
    int start = startNotice(out, "close", now, policyHash);
    long seq = tail().seq() + 1;
    link(out, tail().hash(), seq);
    control(out, "close").raw(",\"final_seq\":").number(seq);
    out.raw(",\"root_hash\":").string(tail().hash());
    out.raw(",\"receipt_count\":").number(seq + 1);
    out.raw(",\"close_reason\":").string(reason);
    out.raw(",\"fsync_errors_gated\":").number(failures);
    out.raw(",\"durability_blocks\":").number(blocks);
    seal(out.raw("}}"), start, seq);
  }

  /** The document by which the key that signed {@code tail} vouches for its successor. */
  static byte[] endorsement(SigningKey old, Link tail, String successor, Instant now) {
    String domain = "pipelock-rotation-endorsement-v1\0";
    JsonBytes out = new JsonBytes().raw(domain);
    out.raw("{\"version\":1,\"session_id\":").string(RECORDER_SESSION);
    out.raw(",\"prior_signer_key\":").string(old.id());
    out.raw(",\"prior_final_seq\":").number(tail.seq());
    out.raw(",\"prior_tail_hash\":").string(tail.hash());
    out.raw(",\"new_signer_key\":").string(successor);
    out.raw(",\"rotated_at\":").string(new Timestamps().of(now)).raw("}");
    byte[] signature = old.sign(new Digests().of(out.from(0)));
    out.cutTo(out.size() - 1);
    out.raw(",\"endorsement\":\"ed25519:").hex(signature).raw("\"}\n");
    return out.copyFrom(domain.length());
  }

  private static int startEnvelope(JsonBytes out) {
    return out.raw(ENVELOPE).size() - ENVELOPE.length();
  }

  private int startNotice(JsonBytes out, String statement, Instant now, String policyHash) {
    int start = startEnvelope(out);
    out.raw("{\"version\":1,\"action_id\":").string(UUID.randomUUID().toString());
    out.raw(",\"action_type\":\"unclassified\",\"timestamp\":").string(times.of(now));
    out.raw(",\"principal\":\"sluice\",\"actor\":\"sluice\",\"delegation_chain\":null");
    out.raw(",\"target\":").string("sluice://receipts/" + statement);
    out.raw(",\"side_effect_class\":\"none\",\"reversibility\":\"unknown\"");
    out.raw(",\"policy_hash\":").string(policyHash);
    out.raw(",\"verdict\":\"none\",\"transport\":").string(Records.NOTICE);
    return start;
  }

  private void link(JsonBytes out, String previous, long seq) {
    out.raw(",\"chain_prev_hash\":\"").raw(previous).raw("\",\"chain_seq\":").number(seq);
    out.raw(",\"run_nonce\":\"").raw(runNonce).raw("\"");
  }

  private JsonBytes control(JsonBytes out, String kind) {
    out.raw(",\"session_control\":{\"kind\":\"session_" + kind + "\",\"" + kind + "\":{");
    return out.raw("\"run_nonce\":").string(runNonce).raw(",\"open_nonce\":").string(openNonce);
  }

  private void seal(JsonBytes out, int start, long seq) {
    byte[] signature = key.sign(digests.of(out.raw("}").from(start + ENVELOPE.length())));
    out.raw(",\"signature\":\"ed25519:").hex(signature);
    out.raw("\",\"signer_key\":\"").raw(key.id()).raw("\"}");
    tail = new Link(seq, digests.hexOf(out.from(start)), key.id());
    out.raw("\n");
  }

  private String genesis(String policyHash) {
    ByteBuffer frames = ByteBuffer.allocate(1024);
    String label = "pipelock.receipt.session_open.v1";
    for (String text :
        List.of(label, runNonce, openNonce, RECORDER_SESSION, policyHash, key.id())) {
      byte[] bytes = text.getBytes(UTF_8);
      frames.putLong(bytes.length).put(bytes);
    }
    // No heartbeat, and five empty frames for anchors and containment.
    frames.putLong(Long.BYTES).putLong(0).put(new byte[5 * Long.BYTES]);
    return "g1:" + digests.hexOf(frames.flip());
  }

  private static String nonce() {
    return UUID.randomUUID().toString().replace("-", "");
  }
}
