package dev.sluice.pin;

import dev.sluice.filter.ToolDefinitions;
import dev.sluice.filter.Verdict;
import dev.sluice.json.JsonValue;
import dev.sluice.pin.Listings.Listed;
import dev.sluice.pin.Version.Standing;
import dev.sluice.policy.Policy;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/** Puts what is new in one list into the pins, as far as there is room. */
final class Recorder {
  static final int MOST_TOOLS_OF_A_SERVER = 2_000;
  private static final int MOST_TOOLS = 20_000;
  private static final int MOST_TEXT_OF_A_SERVER = 8 << 20;
  private static final int MOST_TEXT = 32 << 20;

  private final PinStore store;
  private final String server;
  private final ToolDefinitions scans;
  private final Instant now;
  private long roomForTools;
  private long roomForText;

  Recorder(PinStore store, String server, Policy policy, Instant now) {
    this.store = store;
    this.server = server;
    this.scans = new ToolDefinitions(policy);
    this.now = now;
    Collection<Pin> all = store.all().values();
    List<Pin> own = all.stream().filter(pin -> pin.server().equals(server)).toList();
    roomForTools = Math.min(MOST_TOOLS - all.size(), MOST_TOOLS_OF_A_SERVER - own.size());
    roomForText = Math.min(MOST_TEXT - textOf(all), MOST_TEXT_OF_A_SERVER - textOf(own));
  }

  private static long textOf(Collection<Pin> pins) {
    return pins.stream()
        .flatMap(pin -> pin.versions().stream())
        .mapToLong(Version::textLength)
        .sum();
  }

  /** Tells whether any pin was altered. */
  boolean record(JsonValue tools, List<Listed> listed) {
    boolean altered = false;
    int index = 0;
    for (JsonValue tool : tools.children()) {
      altered |= record(tool, listed.get(index++));
    }
    return altered;
  }

  private boolean record(JsonValue tool, Listed listed) {
    Pin pin = store.get(listed.key());
    if (store.isUnreadable(listed.key())
        || (pin == null ? roomForTools <= 0 : !pin.isNews(listed.hash(), now))) {
      return false;
    }
    if (pin == null) {
      roomForTools--;
      pin = Pin.blank(server, Version.nameOf(tool), scans);
    }
    boolean poisoned = scans.scan(tool) instanceof Verdict.Deny;
    if (poisoned && pin.version(listed.hash()) != null) {
      return false;
    }
    Version whole = Version.of(tool, poisoned ? Standing.POISONED : Standing.CHANGED, now, scans);
    Version version = whole.textLength() <= roomForText ? whole : whole.withoutText();
    roomForText -= version.textLength();
    store.record(listed.key(), pin, before -> before.seeing(version));
    return true;
  }
}
