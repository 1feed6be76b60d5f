package dev.sluice.pin;

import dev.sluice.json.JsonValue;
import dev.sluice.policy.Policy;
import dev.sluice.state.Table;
import dev.sluice.state.Tables;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A read-only view of the definitions that are stored or locked, for other checks. */
public final class KnownDefinitions {
  private final Table table;

  public KnownDefinitions(Tables tables) {
    this.table = tables.table(StoredPins.TABLE);
  }

  /** Grows whenever a stored pin changes. */
  public long revision() {
    return table.revision();
  }

  /** Those of one tool, pinned or not. They are parsed anew each time. */
  public List<JsonValue> of(Policy policy, String server, String tool) {
    String key = Pin.keyOf(server, tool);
    String stored = table.get(key);
    return Stream.of(
            stored == null ? null : StoredPins.read(stored),
            policy.get(LockFile.IN_FORCE).pins().get(key))
        .filter(Objects::nonNull)
        .flatMap(pin -> pin.versions().stream())
        .map(Version::definition)
        .filter(Objects::nonNull)
        .map(Canonical::parse)
        .toList();
  }
}
