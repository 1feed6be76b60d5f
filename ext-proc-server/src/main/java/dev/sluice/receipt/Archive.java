package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.audit.Written;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One process's chain in a {@code data_dir}: takes it up where it ended, changes its key, and
 * prunes it. Any call may fail, and the next one starts from what is really on the disk. Not
 * thread-safe.
 */
final class Archive implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Archive.class);
  private static final String FORMAT = "1";

  private final Path dataDir;
  private final Path folder;
  private final Disk disk;
  private final InstantSource clock;
  private final Pruner pruner;
  private final Consumer<Written> onWritten;
  private final List<String> notices = new ArrayList<>();
  private @Nullable Seat seat;
  private @Nullable Open open;
  private @Nullable SigningKey keyInUse;
  private long failedCommits;
  private long blockedRequests;
  private volatile JsonNode publicKeys = PublicKeys.directory(List.of());

  private record Open(Identity identity, Session session, Series files, @Nullable GivenKey given) {}

  Archive(Path dataDir, Disk disk, InstantSource clock, Consumer<Written> onWritten) {
    this.dataDir = dataDir;
    this.folder = dataDir.resolve("receipts");
    this.disk = disk;
    this.clock = clock;
    this.onWritten = onWritten;
    this.pruner = new Pruner(folder, disk, notices::add);
  }

  /** Any thread may ask. */
  JsonNode publicKeys() {
    return publicKeys;
  }

  void countFailedCommit(int waiters) {
    failedCommits++;
    blockedRequests += waiters;
  }

  /** Opens a session if there is none, or if it is time for another key. */
  void prepare(ReceiptSettings settings) throws IOException {
    if (open != null && open.files().areAllGone()) {
      close();
    }
    Open current = opened(settings);
    GivenKey given = settings.givenKey();
    Duration lifetime = settings.keyLifetime();
    Instant since = Instant.ofEpochSecond(current.identity().keys().get(0).since());
    if (!Objects.equals(given, current.given())
        || (given == null && lifetime != null && !clock.instant().isBefore(since.plus(lifetime)))) {
      rotate(settings);
    }
  }

  void rotate(ReceiptSettings settings) throws IOException {
    end("key_rotated", settings);
    begin(settings, true);
  }

  /** If this fails, neither the notice nor any of the decisions is in the chain. */
  void write(
      @Nullable String notice, List<Pending> decisions, boolean sync, ReceiptSettings settings)
      throws IOException {
    append(Stream.ofNullable(notice).toList(), decisions, sync, settings);
  }

  private void append(
      List<String> statements, List<Pending> decisions, boolean sync, ReceiptSettings settings)
      throws IOException {
    Open current = opened(settings);
    if (settings.writesV2() && !decisions.isEmpty() && !current.session().hasV2()) {
      addV2(current);
    }
    List<String> all = Stream.concat(notices.stream(), statements.stream()).toList();
    if (all.isEmpty() && decisions.isEmpty()) {
      return;
    }
    Written written = current.session().write(all, decisions, sync, settings);
    notices.clear();
    onWritten.accept(written);
  }

  void sync() throws IOException {
    if (open != null) {
      open.session().sync();
    }
  }

  /** The latest receipt, once it is safe on the disk. */
  ObjectNode head(ReceiptSettings settings) throws IOException {
    Open current = opened(settings);
    Session session = current.session();
    session.sync();
    return JsonNodeFactory.instance
        .objectNode()
        .put("chain", current.identity().chain())
        .put("seq", session.tail().seq())
        .put("hash", session.tail().hash())
        .put("key", session.tail().key())
        .put("policy_hash", session.policyHash(settings.configuration()))
        .put("receipt", session.head());
  }

  /** Null while no session is open. */
  @Nullable String policyHash(ReceiptSettings settings) {
    return open == null ? null : open.session().policyHash(settings.configuration());
  }

  void prune(ReceiptSettings settings) throws IOException {
    Open current = open;
    if (current == null) {
      return;
    }
    publicKeys = PublicKeys.all(folder, current.identity());
    Map<Path, Series> growing = new HashMap<>();
    current.session().series().forEach(series -> growing.put(series.file(), series));
    List<Path> due =
        Retention.due(folder, current.identity(), growing.keySet(), settings, clock.instant());
    due.stream().map(growing::get).filter(Objects::nonNull).forEach(Series::finishFile);
    pruner.remove(due, growing.keySet(), said -> append(said, List.of(), true, settings));
  }

  void end(String reason, ReceiptSettings settings) throws IOException {
    Open current = open;
    if (current != null) {
      append(List.of(), List.of(), false, settings);
      onWritten.accept(current.session().end(reason, failedCommits, blockedRequests, settings));
      closeFiles();
    }
  }

  private Open opened(ReceiptSettings settings) throws IOException {
    try {
      return open == null ? begin(settings, false) : open;
    } catch (IOException e) {
      if (seat == null || !checkFormat() || !disk.isFull(folder)) {
        throw e;
      }
      Identity identity = Identity.read(seat.identityFile());
      pruner.makeRoom(Retention.due(folder, identity, Set.of(), settings, clock.instant()));
      return begin(settings, false);
    }
  }

  private Open begin(ReceiptSettings settings, boolean rotate) throws IOException {
    boolean hasFormat = checkFormat();
    seat = seat == null ? Seat.take(dataDir) : seat;
    Path identityFile = seat.identityFile();
    Identity stored = Identity.read(identityFile);
    Series files = new Series(folder, stored.chain(), disk);
    Link last = files.recover(folder, notices::add);
    Series.mendAll(folder.resolve("v2"), stored.chain() + ".*", folder, notices::add);
    if (!hasFormat) {
      SmallFiles.publish(folder.resolve("FORMAT"), (FORMAT + "\n").getBytes(UTF_8));
    }
    GivenKey given = settings.givenKey();
    Succession next =
        Succession.of(
            stored,
            last,
            given == null ? null : given.signingKey(),
            keyInUse,
            rotate,
            clock.instant());
    Identity identity = next.identity();
    if (!identity.chain().equals(stored.chain())) {
      files = new Series(folder, identity.chain(), disk);
      LOG.warn(
          "The receipt chain {} cannot go on, as {} gone. The chain {} starts.",
          stored.chain(),
          last == null ? "its files are" : "the key that last signed it is",
          identity.chain());
    }
    if (!identity.equals(stored)) {
      identity.save(identityFile);
    }
    next.publish(folder, clock.instant());
    String hashKey = given == null ? identity.salt() : next.key().secret();
    Session session = new Session(files, next.key(), next.tail(), hashKey, clock);
    try {
      session.open(settings);
    } catch (IOException e) {
      files.close();
      throw e;
    }
    Open opened = new Open(next.completed(), session, files, given);
    open = opened;
    keyInUse = next.key();
    onWritten.accept(session.last(List.of()));
    publicKeys = PublicKeys.all(folder, identity);
    if (!opened.identity().equals(identity)) {
      opened.identity().save(identityFile);
    }
    LOG.info("Receipts go to {}, signed by the key {}", files.file(), next.key().id());
    return opened;
  }

  private boolean checkFormat() throws IOException {
    Path file = folder.resolve("FORMAT");
    boolean exists = Files.exists(file);
    if (exists && !new String(Files.readAllBytes(file), UTF_8).strip().equals(FORMAT)) {
      throw new IOException(file + " names a newer format than this Sluice knows");
    }
    return exists;
  }

  private void addV2(Open current) throws IOException {
    Identity identity = current.identity();
    String keyNumber = String.format(Locale.ROOT, "%04d", identity.keys().size());
    Path v2Folder = Files.createDirectories(folder.resolve("v2"));
    Series v2 = new Series(v2Folder, identity.chain() + "." + keyNumber, disk);
    current.session().addV2(v2, v2.recover(folder, notices::add));
  }

  private void closeFiles() throws IOException {
    Open current = open;
    open = null;
    if (current != null) {
      current.session().close();
      current.files().close();
    }
  }

  /** Lets go of the files and the seat, and writes nothing. */
  @Override
  public void close() throws IOException {
    Seat taken = seat;
    seat = null;
    try (taken) {
      closeFiles();
    }
  }
}
