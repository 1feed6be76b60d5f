package dev.sluice.pin;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.state.StateException;
import dev.sluice.state.Table;
import dev.sluice.state.Tables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every pin: the stored ones, under the lock file, with what this replica has seen but not yet been
 * able to store. Thread-safe, and never blocks.
 */
public final class PinStore {
  private static final Logger LOG = LoggerFactory.getLogger(PinStore.class);
  private static final int MOST_UNSAVED_STEPS = 16;

  private record Parsed(String stored, @Nullable Pin pin) {}

  /** Steps that are still to be stored. Each can be taken twice without harm. */
  private final class Draft {
    final String key;
    final Pin blank;
    final List<UnaryOperator<Pin>> steps;
    private @Nullable CompletableFuture<Boolean> attempt;

    Draft(String key, Pin blank, List<UnaryOperator<Pin>> steps) {
      this.key = key;
      this.blank = blank;
      this.steps = steps;
    }

    Pin applyTo(Pin pin) {
      Pin result = pin;
      for (UnaryOperator<Pin> step : steps) {
        result = step.apply(result);
      }
      return result;
    }

    synchronized CompletableFuture<Boolean> save() {
      if (attempt == null || attempt.isDone()) {
        attempt = write(key, blank, this::applyTo).handle((done, failure) -> ended(failure));
      }
      return attempt;
    }

    private boolean ended(@Nullable Throwable failure) {
      if (failure == null) {
        drafts.remove(key, this);
      }
      if (!failing.getAndSet(failure != null) && failure != null) {
        LOG.warn(
            "Pins stay in this process until they can be stored: {}",
            requireNonNullElse(failure.getCause(), failure).getMessage());
      }
      return failure == null;
    }
  }

  private final Tables tables;
  private final Table table;
  private final BiConsumer<Pin, Version> listener;
  private final ConcurrentMap<String, Parsed> parsed = new ConcurrentHashMap<>();
  private final ConcurrentMap<String, Draft> drafts = new ConcurrentHashMap<>();
  private final AtomicBoolean failing = new AtomicBoolean();
  private volatile LockFile lock = LockFile.NONE;

  /**
   * The listener hears of each new change once, on the replica that stored it, and on a thread that
   * it must not block.
   */
  public PinStore(Tables tables, BiConsumer<Pin, Version> listener) {
    this.listener = listener;
    this.tables = tables;
    this.table = tables.table(StoredPins.TABLE);
  }

  /** False until the store has been read once. */
  public boolean isKnown() {
    return tables.areKnown();
  }

  public void adopt(LockFile next) {
    lock = next;
    // Stored, so that going back to an earlier entry does not revive the approvals made under it.
    next.pins()
        .forEach(
            (key, locked) -> {
              Pin pin = stored(key);
              if (pin != null && !pin.lock().equals(locked.lock())) {
                record(key, pin, UnaryOperator.identity());
              }
            });
  }

  public @Nullable Pin get(String key) {
    // The draft first: it is dropped only after the table has its result.
    Draft draft = drafts.get(key);
    Pin stored = stored(key);
    Pin locked = lock.pins().get(key);
    Pin pin = stored == null ? locked : stored.under(locked);
    return draft == null ? pin : draft.applyTo(requireNonNullElse(pin, draft.blank));
  }

  /** By key, in no order. */
  public Map<String, Pin> all() {
    Set<String> keys = new HashSet<>(drafts.keySet());
    keys.addAll(table.all().keySet());
    keys.addAll(lock.pins().keySet());
    parsed.keySet().retainAll(keys);
    Map<String, Pin> all = new HashMap<>();
    for (String key : keys) {
      Pin pin = get(key);
      if (pin != null) {
        all.put(key, pin);
      }
    }
    return all;
  }

  /** How many tools have a change that is more than a rewording. */
  public long countChanged() {
    return all().values().stream()
        .filter(pin -> !pin.changes().stream().allMatch(Version::isRewording))
        .count();
  }

  private @Nullable Pin stored(String key) {
    String text = table.get(key);
    if (text == null) {
      return null;
    }
    Parsed known = parsed.get(key);
    if (known == null || !known.stored().equals(text)) {
      known = new Parsed(text, StoredPins.read(text));
      parsed.put(key, known);
    }
    return known.pin();
  }

  public boolean isSaved(String key) {
    return !drafts.containsKey(key);
  }

  /** Whether something is stored under the key that this release cannot read. */
  public boolean isUnreadable(String key) {
    return table.get(key) != null && stored(key) == null;
  }

  /** Alters a pin for this replica at once, and for the others as soon as it can be stored. */
  @SuppressWarnings("FutureReturnValueIgnored") // A draft that fails stays, and is tried again.
  public void record(String key, Pin pin, UnaryOperator<Pin> step) {
    Pin blank = new Pin(pin.server(), pin.name(), "", List.of());
    drafts
        .compute(
            key,
            (unused, draft) -> {
              List<UnaryOperator<Pin>> steps =
                  new ArrayList<>(draft == null ? List.of() : draft.steps);
              if (steps.size() < MOST_UNSAVED_STEPS) {
                steps.add(step);
              }
              return new Draft(key, blank, steps);
            })
        .save();
  }

  /** Tries to store what was recorded for a pin, and tells whether that worked. */
  private CompletableFuture<Boolean> save(String key) {
    Draft draft = drafts.get(key);
    return draft == null ? completedFuture(true) : draft.save();
  }

  CompletableFuture<Void> saveAll(Collection<String> keys) {
    return CompletableFuture.allOf(
        keys.stream().map(this::save).toArray(CompletableFuture<?>[]::new));
  }

  /** Tries one unsaved pin, and the others only if the store takes it. */
  public CompletableFuture<Void> retry() {
    return save(drafts.keySet().stream().findAny().orElse(""))
        .thenCompose(saved -> saveAll(saved ? drafts.keySet() : Set.of()));
  }

  /** Alters a pin for an operator. If it cannot be stored, this fails and alters nothing. */
  public CompletableFuture<?> update(String key, Pin pin, UnaryOperator<Pin> step) {
    Pin blank = new Pin(pin.server(), pin.name(), "", List.of());
    return savedOrFailed(key).thenCompose(done -> write(key, blank, step));
  }

  public CompletableFuture<?> forget(String key) {
    return savedOrFailed(key).thenCompose(done -> table.update(key, stored -> null));
  }

  private CompletableFuture<Void> savedOrFailed(String key) {
    return save(key)
        .thenAccept(
            saved -> {
              if (!saved) {
                throw new StateException("pins cannot be stored now; see Sluice's log");
              }
            });
  }

  private CompletableFuture<?> write(String key, Pin blank, UnaryOperator<Pin> step) {
    Edit edit = new Edit(blank, before -> before.under(lock.pins().get(key)), step);
    try {
      return table.update(key, edit).thenRun(() -> edit.announceTo(listener));
    } catch (RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }
}
