package dev.sluice.pinadmin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.pin.Pin;
import dev.sluice.pin.Review;
import dev.sluice.pin.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Pins as the admin API shows them. */
final class PinViews {
  private static final ObjectMapper JSON = new ObjectMapper();

  private PinViews() {}

  static ObjectNode summary(String id, Pin pin, boolean saved) {
    ObjectNode json = named(pin).put("id", id).put("state", stateOf(pin)).put("saved", saved);
    ArrayNode all = json.putArray("definitions");
    pin.versions().forEach(version -> describe(version, all.addObject()));
    return json;
  }

  /** Each text is a string, so that no reader rounds its numbers or reorders its keys. */
  static ObjectNode withTexts(String id, Pin pin, boolean saved) {
    ObjectNode json = summary(id, pin, saved);
    ArrayNode all = json.putArray("definitions");
    for (Version version : pin.versions()) {
      compared(version, baseOf(pin, version), all.addObject())
          .put("definition", version.definition());
    }
    return json;
  }

  private static String stateOf(Pin pin) {
    if (pin.pinned().isEmpty()) {
      return "poisoned";
    }
    if (!pin.changes().stream().allMatch(Version::isRewording)) {
      return "changed";
    }
    if (pin.versions().stream().anyMatch(Version::isShadow)) {
      return "shadowing";
    }
    if (!pin.changes().isEmpty()) {
      return "reworded";
    }
    Version latest = pin.pinned().get(pin.pinned().size() - 1);
    return pin.pinned().stream().allMatch(Version::isVouchedFor)
        ? word(latest.standing())
        : "pinned";
  }

  /** A change beside the latest pinned definition; anything else beside nothing. */
  static ObjectNode diff(Pin pin, Version version) {
    Version base = baseOf(pin, version);
    ObjectNode json = compared(version, base, named(pin));
    String before = base == null ? null : base.definition();
    String after = version.definition();
    return json.set(
        "differences",
        after == null
            ? json.arrayNode()
            : Differences.between(requireNonNullElse(before, "{}"), after));
  }

  private static @Nullable Version baseOf(Pin pin, Version version) {
    return version.isPinned()
        ? null
        : pin.pinned().stream()
            .max(
                Comparator.comparing((Version each) -> each.spelling().equals(version.spelling()))
                    .thenComparing(Version::seen))
            .orElse(null);
  }

  private static ObjectNode compared(Version version, @Nullable Version base, ObjectNode json) {
    String text =
        version.definition() == null ? "not_kept" : version.isWhole() ? "whole" : "redacted";
    return describe(version, json)
        .put("pinned_hash", base == null ? null : base.hash())
        .put("text", text);
  }

  static ObjectNode named(Pin pin) {
    return JSON.createObjectNode().put("server", pin.server()).put("tool", pin.name());
  }

  private static ObjectNode describe(Version version, ObjectNode json) {
    json.put("hash", version.hash()).put("standing", word(version.standing()));
    if (!version.seen().equals(Instant.EPOCH)) {
      json.put("first_seen", version.seen().truncatedTo(ChronoUnit.SECONDS).toString());
    }
    Review review = version.review();
    if (review != null && review.drift() != Review.Drift.NONE) {
      json.put("drift", word(review.drift()));
    }
    Review.Shadow shadow = review == null ? null : review.shadow();
    if (shadow != null) {
      json.putObject("shadows")
          .put("server", shadow.server())
          .put("tool", shadow.tool())
          .put("by", word(shadow.likeness()));
    }
    return json;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
