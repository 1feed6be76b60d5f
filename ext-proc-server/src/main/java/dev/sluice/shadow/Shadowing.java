package dev.sluice.shadow;

import dev.sluice.filter.ToolDefinitions;
import dev.sluice.json.JsonValue;
import dev.sluice.pin.Canonical;
import dev.sluice.pin.Pin;
import dev.sluice.pin.PinStore;
import dev.sluice.pin.Review;
import dev.sluice.pin.Review.Drift;
import dev.sluice.pin.Reviewer;
import dev.sluice.pin.Version;
import dev.sluice.policy.Policy;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reviews definitions, on one thread of its own. A review is stored with the pin, so each hash gets
 * one, across replicas and restarts.
 */
public final class Shadowing implements Reviewer {
  private static final Logger LOG = LoggerFactory.getLogger(Shadowing.class);

  private final PinStore store;
  private final Executor thread;
  private @Nullable MiniLm model;
  private boolean hasFailed;

  public Shadowing(PinStore store, Executor thread) {
    this.store = store;
    this.thread = thread;
  }

  /** Loads the model, if it is not loaded yet. A failure is logged, and tried again when needed. */
  public synchronized void load() {
    try {
      if (model == null) {
        model = new MiniLm();
        LOG.info("Loaded all-MiniLM-L6-v2 for shadowing");
      }
    } catch (RuntimeException | LinkageError e) {
      if (!hasFailed) {
        LOG.error(
            "Cannot load the model for shadowing, which needs glibc and a temporary folder that"
                + " allows libraries to run: {}",
            e.toString());
      }
      hasFailed = true;
    }
  }

  /** Frees the model, once the review under way is done. */
  public synchronized void unload() {
    if (model != null) {
      model.close();
      model = null;
    }
  }

  @Override
  public CompletableFuture<?> review(List<String> keys, Policy policy) {
    try {
      return CompletableFuture.runAsync(() -> reviewNow(keys, policy), thread);
    } catch (RejectedExecutionException busy) {
      return CompletableFuture.failedFuture(busy);
    }
  }

  private synchronized void reviewNow(List<String> keys, Policy policy) {
    load();
    MiniLm loaded = model;
    if (loaded == null) {
      return;
    }
    List<Face> others = null;
    for (String key : keys) {
      Pin pin = store.get(key);
      if (pin == null || Thread.currentThread().isInterrupted()) {
        continue;
      }
      for (Version version : pin.versions().stream().filter(Version::awaitsReview).toList()) {
        others = others == null ? facesBeyond(pin.server(), loaded) : others;
        Review review =
            new Review(
                driftOf(version, pin, policy, loaded),
                shadowOf(new Face(pin, version, loaded), others, loaded));
        store.record(key, pin, latest -> latest.reviewed(version.hash(), review, pin));
      }
    }
  }

  private List<Face> facesBeyond(String server, MiniLm loaded) {
    return store.all().values().stream()
        .filter(pin -> !pin.server().equals(server))
        .flatMap(pin -> pin.pinned().stream().map(version -> new Face(pin, version, loaded)))
        .sorted(Comparator.comparing(face -> face.version.seen()))
        .toList();
  }

  /** Of two tools that are alike, the later is the suspect. */
  private static Review.@Nullable Shadow shadowOf(Face face, List<Face> others, MiniLm loaded) {
    List<Face> own =
        face.pin.pinned().stream()
            .filter(pinned -> !pinned.equals(face.version))
            .map(pinned -> new Face(face.pin, pinned, loaded))
            .toList();
    for (Face other : others) {
      Review.Likeness likeness =
          other.version.seen().isAfter(face.version.seen()) ? null : face.likenessTo(other);
      // A likeness that the pinned definition has too is not this change's doing.
      if (likeness != null && own.stream().allMatch(old -> old.likenessTo(other) == null)) {
        return new Review.Shadow(likeness, other.pin.server(), other.pin.name());
      }
    }
    return null;
  }

  /** Measured from what is pinned and never from a rewording, so small steps do not add up. */
  private static Drift driftOf(Version version, Pin pin, Policy policy, MiniLm loaded) {
    if (version.isPinned() || pin.pinned().isEmpty()) {
      return Drift.NONE;
    }
    Drift least = Drift.MOVED;
    for (Version pinned : pin.pinned()) {
      if (pinned.definition() != null && version.definition() != null) {
        JsonValue changed = Canonical.parse(version.definition());
        Drift drift = new Meanings(loaded).between(Canonical.parse(pinned.definition()), changed);
        if (drift == Drift.REWORDING
            && !(pinned.isWhole()
                && version.isWhole()
                && new ToolDefinitions(policy).isClean(changed))) {
          drift = Drift.EDITED;
        }
        least = drift.compareTo(least) < 0 ? drift : least;
      }
    }
    return least;
  }
}
