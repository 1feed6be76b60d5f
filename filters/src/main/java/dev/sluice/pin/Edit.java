package dev.sluice.pin;

import dev.sluice.state.Table;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One write to a stored pin. It runs again if another replica wrote first, and remembers the
 * changes that its last run added, which is the run that was stored.
 */
final class Edit implements Table.Change {
  private final Pin blank;
  private final UnaryOperator<Pin> underLock;
  private final UnaryOperator<Pin> step;
  private volatile Pin result;
  private volatile List<Version> added = List.of();

  Edit(Pin blank, UnaryOperator<Pin> underLock, UnaryOperator<Pin> step) {
    this.blank = blank;
    this.underLock = underLock;
    this.step = step;
    this.result = blank;
  }

  @Override
  public @Nullable String apply(@Nullable String stored) {
    Pin found = stored == null ? blank : StoredPins.read(stored);
    if (found == null) {
      added = List.of();
      return stored;
    }
    Pin before = underLock.apply(found);
    Pin after = step.apply(before);
    result = after;
    added = after.changes().stream().filter(each -> before.version(each.hash()) == null).toList();
    return after.versions().isEmpty() ? null : StoredPins.write(after);
  }

  void announceTo(BiConsumer<Pin, Version> listener) {
    added.forEach(change -> listener.accept(result, change));
  }
}
