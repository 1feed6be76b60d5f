package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import java.io.Closeable;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appends to a chain under one key. Each write is whole or not at all, in the files and in memory.
 * Not thread-safe.
 */
final class Session implements Closeable {
  private final Chain chain;
  private final Series files;
  private final SigningKey key;
  private final String hashKey;
  private final InstantSource clock;
  private final JsonBytes lines = new JsonBytes();
  private @Nullable Evidence evidence;
  private String head = "";
  private String hashed = "";
  private String policyHash = "";

  private record Evidence(EvidenceChain chain, Series files) {}

  /** The secret {@code hashKey} goes into each {@code policy_hash}. */
  Session(Series files, SigningKey key, @Nullable Link tail, String hashKey, InstantSource clock) {
    this.chain = new Chain(key, tail);
    this.files = files;
    this.key = key;
    this.hashKey = hashKey;
    this.clock = clock;
  }

  /** If this fails, the session is not to be used. */
  void open(ReceiptSettings settings) throws IOException {
    chain.open(lines, clock.instant(), policyHash(settings.configuration()));
    try {
      files.append(lines.from(0), settings.largestFile(), clock.instant());
      files.sync();
      committed();
    } finally {
      files.rollBack();
    }
  }

  boolean hasV2() {
    return evidence != null;
  }

  void addV2(Series v2, @Nullable Link tail) {
    evidence = new Evidence(new EvidenceChain(key, tail), v2);
  }

  /** The notices come first. */
  Written write(
      Collection<String> notices, List<Pending> decisions, boolean sync, ReceiptSettings settings)
      throws IOException {
    return append(
        () -> {
          for (String notice : notices) {
            chain.notice(lines, notice, clock.instant(), policyHash(settings.configuration()));
          }
          for (Pending each : decisions) {
            chain.decision(lines, each.entry(), policyHash(each.configuration()));
          }
        },
        decisions.stream().map(Pending::entry).toList(),
        sync,
        settings);
  }

  Written end(String reason, long failures, long blocks, ReceiptSettings settings)
      throws IOException {
    sync();
    String policy = policyHash(settings.configuration());
    return append(
        () -> chain.close(lines, reason, failures, blocks, clock.instant(), policy),
        List.of(),
        true,
        settings);
  }

  private Written append(Runnable sign, List<Entry> entries, boolean sync, ReceiptSettings settings)
      throws IOException {
    Evidence v2 = settings.writesV2() && !entries.isEmpty() ? evidence : null;
    Link before = chain.tail();
    Link v2Before = v2 == null ? null : v2.chain().tail();
    try {
      lines.cutTo(0);
      sign.run();
      files.append(lines.from(0), settings.largestFile(), clock.instant());
      if (v2 != null) {
        JsonBytes v2Lines = new JsonBytes();
        entries.forEach(entry -> v2.chain().decision(v2Lines, entry));
        v2.files().append(v2Lines.from(0), settings.largestFile(), clock.instant());
      }
      if (sync) {
        files.sync();
      }
    } catch (IOException | RuntimeException e) {
      chain.rewindTo(before);
      files.rollBack();
      if (v2 != null) {
        v2.chain().rewindTo(v2Before);
        v2.files().rollBack();
      }
      throw e;
    }
    if (v2 != null) {
      v2.files().commit();
    }
    committed();
    return last(entries);
  }

  private void committed() {
    files.commit();
    head = lines.lastLine();
  }

  /** The latest write. */
  Written last(List<Entry> entries) {
    return new Written(files.file(), files.committed() - lines.size(), files.committed(), entries);
  }

  void sync() throws IOException {
    files.sync();
    if (evidence != null) {
      evidence.files().sync();
    }
  }

  List<Series> series() {
    return evidence == null ? List.of(files) : List.of(files, evidence.files());
  }

  Link tail() {
    return chain.tail();
  }

  /** The last line. */
  String head() {
    return head;
  }

  String policyHash(String configuration) {
    if (policyHash.isEmpty() || !configuration.equals(hashed)) {
      hashed = configuration;
      policyHash =
          "sha256:"
              + Hashing.hmacSha256(hashKey.getBytes(UTF_8))
                  .hashString("sluice-policy-hash:" + configuration, UTF_8);
    }
    return policyHash;
  }

  /** The v1 files stay open, for the next session. */
  @Override
  public void close() throws IOException {
    if (evidence != null) {
      evidence.files().close();
    }
  }
}
