package dev.sluice.pin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.filter.ToolDefinitions;
import dev.sluice.json.JsonValue;
import dev.sluice.pin.Version.Standing;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import dev.sluice.state.Names;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reviewed definitions, as {@code sluice pins export} writes them. */
public record LockFile(Map<String, Pin> pins) {
  public static final LockFile NONE = new LockFile(Map.of());

  /** The same in every policy. */
  public static final Setting<LockFile> IN_FORCE = Setting.of(NONE);

  private static final List<String> FIELDS =
      List.of("server", "name", "hash", "definition", "redacted_definition");

  /**
   * Reads a file's text.
   *
   * @throws IllegalArgumentException naming the field at fault, and quoting nothing
   */
  public static LockFile read(String text) {
    // The shell empties it before "sluice pins export > pins.json" reads the configuration.
    require(!text.isBlank(), "the file is empty; export under another name, then move that here");
    JsonValue json = Canonical.parse(text);
    JsonValue format = json.get("version");
    JsonValue tools = json.get("tools");
    require(format != null && format.raw().equals("1"), "version: expected 1");
    require(tools != null && tools.isArray(), "tools: expected a list");
    require(Canonical.members(json).size() == 2, "expected no fields but version and tools");
    ToolDefinitions scans = new ToolDefinitions(Policy.named("lock").build());
    Map<String, Pin> pins = new HashMap<>();
    int index = 0;
    for (JsonValue entry : requireNonNull(tools).children()) {
      String place = "tools[" + index++ + "]";
      require(
          entry.isObject() && FIELDS.containsAll(Canonical.members(entry).keySet()),
          place + ": expected an object with no fields but " + String.join(", ", FIELDS));
      String server = text(entry, "server", place);
      String name = text(entry, "name", place);
      Version version = version(entry, name, place, scans);
      String key = Pin.keyOf(server, name);
      Pin pin = pins.computeIfAbsent(key, unused -> Pin.blank(server, name, scans));
      if (pin.version(version.hash()) == null) {
        List<Version> all = Stream.concat(pin.versions().stream(), Stream.of(version)).toList();
        require(
            all.size() <= Pin.MOST_PINNED,
            place + ": a tool has at most " + Pin.MOST_PINNED + " definitions");
        String identity = Names.hashOf(String.join(" ", Pin.hashes(all)));
        pins.put(key, new Pin(server, pin.name(), identity, all));
      }
    }
    return new LockFile(Map.copyOf(pins));
  }

  private static Version version(
      JsonValue entry, String name, String place, ToolDefinitions scans) {
    JsonValue whole = entry.get("definition");
    if (whole != null) {
      Version version = Version.of(whole, Standing.LOCKED, Instant.EPOCH, scans);
      require(version.isNamed(name), place + ".name: expected the name in the definition");
      // Else the text that a person reviewed would not be what is enforced.
      require(
          entry.get("hash") == null || version.hash().equals(entry.getString("hash")),
          place + ".hash: it is not the definition's; if that was edited, leave the hash out");
      return version;
    }
    String hash = requireNonNullElse(entry.getString("hash"), "");
    require(
        hash.matches("[0-9a-f]{64}"),
        place + ".hash: expected 64 lower-case hexadecimal digits, or a definition");
    JsonValue redacted = entry.get("redacted_definition");
    return new Version(
        hash,
        Names.hashOf(name),
        Standing.LOCKED,
        Instant.EPOCH,
        redacted == null
            ? null
            : Version.of(redacted, Standing.LOCKED, Instant.EPOCH, scans).definition(),
        null);
  }

  private static String text(JsonValue entry, String field, String place) {
    String value = entry.getString(field);
    require(value != null, place + "." + field + ": expected a string");
    return requireNonNull(value);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
