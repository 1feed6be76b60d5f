package dev.sluice.receipt;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Throwables;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.Role;
import dev.sluice.admin.Route;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import dev.sluice.block.BlockReason;
import dev.sluice.engine.Decision;
import dev.sluice.engine.Ledger;
import dev.sluice.http.Direction;
import dev.sluice.thread.Daemons;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ledger that gives each decision a receipt. Thread-safe. */
public final class Receipts implements Ledger, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Receipts.class);

  private final Path dataDir;
  private final Consumer<Written> onWritten;
  private final Counter written;
  private final Counter lost;

  /** Its thread ends when idle, so it needs no shutdown that a late task could run into. */
  private final Executor releaser =
      new ThreadPoolExecutor(
          0,
          1,
          10,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Daemons.named("sluice-receipts-release"));

  private volatile ReceiptSettings settings = ReceiptSettings.SETTING.byDefault();
  private volatile @Nullable Scribe scribe;

  /** {@code onWritten} is called on the writer's thread, after each append to a v1 file. */
  public Receipts(Path dataDir, MeterRegistry meters, Consumer<Written> onWritten) {
    this.dataDir = dataDir;
    this.onWritten = onWritten;
    written =
        Counter.builder("sluice.receipts.written")
            .description("Decisions whose receipt was written")
            .register(meters);
    lost =
        Counter.builder("sluice.receipts.lost")
            .description("Decisions that got no receipt")
            .register(meters);
    Gauge.builder("sluice.receipts.failing", () -> isFailing() ? 1 : 0)
        .description("1 while receipts cannot be written")
        .register(meters);
  }

  /** At start, and at each reload. */
  public synchronized void adopt(ReceiptSettings next) {
    Scribe running = scribe;
    if (!next.enabled()) {
      settings = next;
      close();
      return;
    }
    if (running == null) {
      Archive archive = new Archive(dataDir, Disk.REAL, InstantSource.system(), this::tell);
      running = new Scribe(archive, next, System::nanoTime, releaser, lost);
      running.start();
    }
    running.adopt(next);
    scribe = running;
    settings = next;
  }

  /** Fails if receipts are required, and cannot be written. */
  public void checkStart() throws IOException {
    Scribe running = scribe;
    String problem = running != null && settings.required() ? firstProblem(running, 30) : "";
    if (!problem.isEmpty()) {
      throw new IOException("receipts are required, and cannot be written: " + problem);
    }
  }

  private static String firstProblem(Scribe running, int seconds) {
    return running
        .started
        .copy()
        .completeOnTimeout("the disk does not answer", seconds, TimeUnit.SECONDS)
        .join();
  }

  @Override
  public boolean keepsAllows() {
    ReceiptSettings now = settings;
    return now.enabled() && now.keepsAllows();
  }

  @Override
  public @Nullable CompletableFuture<Boolean> record(Decision decision) {
    Scribe running = scribe;
    if (running == null || decision.receipt().isEmpty()) {
      return null;
    }
    // An allowed response does not wait, nor does the refusal for a receipt that has just failed.
    boolean awaited =
        settings.required()
            && (decision.direction() == Direction.REQUEST
                || decision.action() != Decision.Action.ALLOW)
            && !decision.reason().equals(BlockReason.RECEIPT_EMISSION_FAILED.code());
    String configuration =
        decision.exchange().policy().get(ReceiptSettings.SETTING).configuration();
    return running.backlog.add(
        new Pending(Entry.of(decision, Instant.now()), configuration), awaited);
  }

  /** Keeps the deadline of those who wait. To be called several times a second. */
  public void tick() {
    Scribe running = scribe;
    if (running != null && running.backlog.expire()) {
      LOG.error("The disk of {} does not answer, so requests are blocked", dataDir);
    }
  }

  /** The well-known directory. Just after the start, it waits a moment for the first key. */
  public JsonNode publicKeys() {
    Scribe running = scribe;
    if (running == null) {
      return PublicKeys.directory(List.of());
    }
    firstProblem(running, 5);
    return running.publicKeys();
  }

  public List<Route> routes() {
    return List.of(
        new Route("GET", "/receipts/head", Role.READER, request -> ask(Archive::head)),
        new Route("GET", "/receipts/keys", request -> publicKeys()),
        new Route("POST", "/receipts/rotate", Role.ADMIN, request -> rotate()));
  }

  private CompletableFuture<JsonNode> rotate() throws ApiException {
    if (settings.givenKey() != null) {
      throw new ApiException(409, "the key is that of receipts.key_file; put a new one there");
    }
    return ask(
        (archive, now) -> {
          archive.rotate(now);
          return archive.head(now);
        });
  }

  private CompletableFuture<JsonNode> ask(Scribe.Errand errand) throws ApiException {
    Scribe running = scribe;
    if (running == null) {
      throw new ApiException(409, "receipts are off: receipts.enabled is false");
    }
    return running
        .ask(errand)
        .exceptionallyCompose(
            failure -> {
              Throwable cause = Throwables.getRootCause(failure);
              String why =
                  cause instanceof TimeoutException ? "the disk does not answer" : Disk.why(cause);
              return CompletableFuture.failedFuture(
                  new ApiException(503, "receipts cannot be written: " + why));
            });
  }

  private boolean isFailing() {
    Scribe running = scribe;
    return running != null && running.isFailing();
  }

  /** The receipts are written, whatever the listener makes of them. */
  private void tell(Written lines) {
    written.increment(lines.entries().size());
    try {
      onWritten.accept(lines);
    } catch (RuntimeException e) {
      LOG.error("New receipts could not be indexed", e);
    }
  }

  @Override
  public synchronized void close() {
    Scribe running = scribe;
    if (running != null) {
      running.stop();
    }
    // After a shutdown, a late request must still be refused if its receipt is required.
    scribe = settings.enabled() ? running : null;
  }
}
