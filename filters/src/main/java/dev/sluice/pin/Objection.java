package dev.sluice.pin;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.pin.PinRules.Action;
import org.jspecify.annotations.Nullable;

/** Something that speaks against a tool. */
enum Objection {
  MOVED("shadowing.on_drift", "the tool's meaning has moved since it was pinned"),
  SHADOW("shadowing.on_match", "the tool passes for one of another server's"),
  CHANGED("pins.on_change", "the tool's definition has changed since it was pinned"),
  POISONED("pins.on_change", "the tool's definition was refused when it was first listed"),
  NEW("pins.on_new", "the tool is new"),
  UNREVIEWED("shadowing", "the tool could not be compared with others in time"),
  UNAVAILABLE("pins", "the tool's pin cannot be read or stored"),
  NO_ROOM("pins", "the server has more tools than can be pinned");

  private final String rule;
  private final String explanation;

  Objection(String rule, String explanation) {
    this.rule = rule;
    this.explanation = explanation;
  }

  /** Why a policy withholds a tool, whichever of its definitions is listed now; or null. */
  static @Nullable Objection withholding(Pin pin, PinRules rules) {
    for (Version version : pin.versions()) {
      Objection objection = to(version, pin, rules, Action.WITHHOLD);
      if (objection != null) {
        return objection;
      }
    }
    return null;
  }

  /**
   * The first objection to a definition for which a policy takes this action.
   *
   * @param version null for one that the pin had no room for
   */
  static @Nullable Objection to(@Nullable Version version, Pin pin, PinRules rules, Action action) {
    if (version != null && version.isVouchedFor()) {
      return null;
    }
    boolean withhold = action == Action.WITHHOLD;
    boolean vetsNewTools = withhold && rules.onNew() == PinRules.OnNew.WITHHOLD;
    if (!pin.hasPinned()) {
      // The scan has reported it, so there is nothing to warn of.
      return withhold && rules.onChange() == action ? POISONED : vetsNewTools ? NEW : null;
    }
    boolean differs = version == null || !version.isPinned();
    if (version != null && version.hasMoved() && rules.onDrift() == action) {
      return MOVED;
    }
    if (version != null && version.isShadow() && rules.onMatch() == action) {
      return SHADOW;
    }
    boolean accepted = version != null && version.isRewording() && rules.acceptsRewording();
    if (differs && !accepted && rules.onChange() == action) {
      return CHANGED;
    }
    if (!differs && vetsNewTools) {
      return NEW;
    }
    boolean needsReview = rules.onMatch() == action || (differs && rules.onDrift() == action);
    return needsReview && (version == null || version.awaitsReview()) ? UNREVIEWED : null;
  }

  Cause cause(Action action) {
    Cause cause =
        switch (this) {
          case UNREVIEWED, UNAVAILABLE ->
              new Cause(BlockReason.PATTERN_UNAVAILABLE, explanation).withStatus(503);
          case NO_ROOM -> new Cause(BlockReason.TOOL_POLICY_DENY, explanation);
          default ->
              new Cause(
                  this == NEW ? BlockReason.TOOL_POLICY_DENY : BlockReason.TOOL_POISONING,
                  action == Action.WITHHOLD
                      ? explanation + ", and waits for an operator's approval"
                      : explanation);
        };
    return cause.withRule(rule).blameless();
  }
}
