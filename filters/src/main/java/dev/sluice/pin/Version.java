package dev.sluice.pin;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.filter.ToolDefinitions;
import dev.sluice.json.JsonValue;
import dev.sluice.state.Names;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One definition that a tool has had.
 *
 * @param hash the SHA-256 of its canonical form
 * @param spelling a hash of its exact name, since names that differ by case share a pin
 * @param seen when it was first listed; the epoch for one from the lock file
 * @param definition canonical, with secrets redacted; null if it could not be kept
 * @param review null until a policy has asked for one
 */
public record Version(
    String hash,
    String spelling,
    Standing standing,
    Instant seen,
    @Nullable String definition,
    @Nullable Review review) {
  static final int LONGEST_DEFINITION = 128 << 10;

  /** How a definition came to be in a pin. */
  public enum Standing {
    FIRST_SIGHT,
    LOCKED,
    APPROVED,
    CHANGED,
    /** The scan kept it from the caller. */
    POISONED
  }

  /** A definition with as much of its text as may be stored. */
  static Version of(JsonValue tool, Standing standing, Instant seen, ToolDefinitions scans) {
    String canonical = Canonical.of(tool);
    return new Version(
        Canonical.hashOf(canonical),
        Names.hashOf(nameOf(tool)),
        standing,
        seen,
        canonical.length() > LONGEST_DEFINITION
            ? null
            : scans.withoutSecrets(Canonical.parse(canonical)),
        null);
  }

  static String nameOf(JsonValue tool) {
    return requireNonNullElse(tool.getString("name"), "");
  }

  public boolean isPinned() {
    return standing != Standing.CHANGED && standing != Standing.POISONED;
  }

  /** Whether a person has vouched for it. */
  public boolean isVouchedFor() {
    return standing == Standing.LOCKED || standing == Standing.APPROVED;
  }

  /** Whether the stored text is the very one that was hashed. */
  public boolean isWhole() {
    return definition != null && Canonical.hashOf(definition).equals(hash);
  }

  public boolean isNamed(String name) {
    return spelling.equals(Names.hashOf(name));
  }

  public boolean awaitsReview() {
    return review == null && !isVouchedFor();
  }

  public boolean isRewording() {
    return review != null && review.drift() == Review.Drift.REWORDING;
  }

  public boolean hasMoved() {
    return review != null && review.drift() == Review.Drift.MOVED;
  }

  public boolean isShadow() {
    return review != null && review.shadow() != null;
  }

  Version standing(Standing next) {
    return new Version(hash, spelling, next, seen, definition, null);
  }

  Version with(@Nullable Review next) {
    return new Version(hash, spelling, standing, seen, definition, next);
  }

  Version withoutText() {
    return new Version(hash, spelling, standing, seen, null, review);
  }

  int textLength() {
    return definition == null ? 0 : definition.length();
  }
}
