package dev.sluice.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Longs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Session control in one chain: a run opens, may beat, and closes. */
final class Runs {
  private static final List<String> BOUND_BEFORE_HEARTBEAT =
      List.of("run_nonce", "open_nonce", "recorder_session", "policy_hash", "signer_key_epoch");
  private static final List<String> BOUND_AFTER_HEARTBEAT =
      List.of(
          "genesis_anchor_head",
          "genesis_anchor_log",
          "posture_capsule_sha256",
          "containment_nonce",
          "contained_uid");

  private final Notes notes;
  private final Cache<HashCode, Boolean> isClosed =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(10_000).build();
  private String activeRun = "";

  /** Null while the active run opened before the first receipt that is here. */
  private @Nullable String openNonce;

  private @Nullable String session;
  private boolean mayBeInsideARun;

  Runs(Notes notes, boolean startIsMissing) {
    this.notes = notes;
    this.mayBeInsideARun = startIsMissing;
  }

  /** The recorder session that the latest opening names. */
  @Nullable String session() {
    return session;
  }

  static void checkStart(Receipt first) throws Invalid {
    JsonNode open = first.control("open");
    if (open.isMissingNode()) {
      Invalid.unless(
          first.previousHash().equals("genesis"),
          "a chain starts from \"genesis\", or with a bound session_open");
      return;
    }
    String bound = boundStart(open);
    Invalid.unless(
        first.previousHash().equals(bound) && open.path("genesis_hash").asText().equals(bound),
        "chain_prev_hash and genesis_hash must be the hash that binds this session_open");
    Invalid.unless(
        !open.has("prior_chain_head") && !open.has("prior_chain_seq"),
        "the first session_open names an earlier receipt");
  }

  void accept(Receipt receipt, @Nullable Receipt previous) throws Invalid {
    String run = receipt.text("run_nonce");
    if (run.isEmpty()) {
      Invalid.unless(!receipt.fields().has("session_control"), "session control without run_nonce");
      return;
    }
    if (!receipt.control("open").isMissingNode()) {
      open(receipt, run, previous);
    } else if (mayBeInsideARun) {
      activate(run, null);
    } else if (!run.equals(activeRun)) {
      Boolean closed = isClosed.getIfPresent(Crypto.sha256(run));
      Invalid.unless(closed != null, "its run has no session_open");
      Invalid.unless(Boolean.FALSE.equals(closed), "it comes after its run's session_close");
    }
    JsonNode beat = receipt.control("heartbeat");
    if (!beat.isMissingNode()) {
      checkNonces(beat, run);
      Invalid.unless(
          beat.path("chain_head").asText().equals(receipt.previousHash())
              && beat.path("chain_seq_head").asLong() == receipt.seq() - 1,
          "the heartbeat does not name the receipt before it");
    }
    JsonNode close = receipt.control("close");
    if (!close.isMissingNode()) {
      checkNonces(close, run);
      Invalid.unless(
          close.path("root_hash").asText().equals(receipt.previousHash())
              && close.path("final_seq").asLong() == receipt.seq()
              && close.path("receipt_count").asLong() == receipt.seq() + 1,
          "the root_hash, final_seq or receipt_count of the session_close is not the chain's");
      isClosed.put(Crypto.sha256(run), true);
      activeRun = "";
    }
  }

  void end(Receipt last) {
    if (!activeRun.isEmpty()) {
      notes.add(
          Notes.Kind.UNCLOSED,
          last.finding(
              "the last run is not closed: it goes on, it crashed, or its tail is cut off"));
    }
  }

  private void open(Receipt receipt, String run, @Nullable Receipt previous) throws Invalid {
    JsonNode open = receipt.control("open");
    Invalid.unless(
        open.path("run_nonce").asText().equals(run)
            && open.path("chain_open_seq").asLong() == receipt.seq(),
        "the run_nonce or chain_open_seq of the session_open is not its receipt's");
    Invalid.unless(isClosed.getIfPresent(Crypto.sha256(run)) == null, "its run has opened before");
    if (previous != null) {
      Invalid.unless(
          !open.has("genesis_hash")
              && open.path("prior_chain_head").asText().equals(previous.hash())
              && open.path("prior_chain_seq").asLong() == previous.seq(),
          "a later session_open must name the receipt before it, and no genesis_hash");
      if (!activeRun.isEmpty()) {
        notes.add(Notes.Kind.UNCLOSED, previous.finding("a run ends here without being closed"));
      }
    }
    session = open.path("recorder_session").asText();
    activate(run, open.path("open_nonce").asText());
  }

  private void activate(String run, @Nullable String nonce) {
    isClosed.put(Crypto.sha256(run), false);
    activeRun = run;
    openNonce = nonce;
    mayBeInsideARun = false;
  }

  private void checkNonces(JsonNode control, String run) throws Invalid {
    Invalid.unless(
        run.equals(activeRun)
            && control.path("run_nonce").asText().equals(run)
            && (openNonce == null || control.path("open_nonce").asText().equals(openNonce)),
        "its nonces are not those of the latest session_open");
  }

  private static String boundStart(JsonNode open) {
    Hasher hasher = Hashing.sha256().newHasher();
    frame(hasher, "pipelock.receipt.session_open.v1".getBytes(UTF_8));
    BOUND_BEFORE_HEARTBEAT.forEach(name -> frame(hasher, open.path(name).asText().getBytes(UTF_8)));
    frame(hasher, Longs.toByteArray(Math.max(0, open.path("heartbeat_seconds").asLong())));
    BOUND_AFTER_HEARTBEAT.forEach(name -> frame(hasher, open.path(name).asText().getBytes(UTF_8)));
    return "g1:" + hasher.hash();
  }

  private static void frame(Hasher hasher, byte[] bytes) {
    hasher.putBytes(Longs.toByteArray(bytes.length)).putBytes(bytes);
  }
}
