package dev.sluice.policy;

import dev.sluice.http.Direction;
import dev.sluice.scan.Category;
import java.util.List;
import java.util.Locale;

/** A built-in policy that others extend. */
public enum Preset {
  /** Blocks only what is close to certain. Every policy starts from it. */
  BALANCED,
  /**
   * Also acts on weak signals and on personal and financial data, and blocks a result that holds a
   * secret.
   */
  STRICT;

  /** The name in a configuration file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Sets what this preset changes from the base, and leaves the rest alone. */
  public Policy.Builder applyTo(Policy.Builder policy) {
    return switch (this) {
      case BALANCED -> policy;
      case STRICT -> policy.detection(Preset::tighten).strictSettings();
    };
  }

  private static void tighten(DetectionPolicy.Builder detection) {
    detection
        .blockScore(DetectionPolicy.DEFAULT_WARN_SCORE)
        .action(Category.SECRETS, Direction.RESPONSE, DetectionAction.BLOCK);
    for (Category data : List.of(Category.PERSONAL_DATA, Category.FINANCIAL_DATA)) {
      detection
          .action(data, Direction.REQUEST, DetectionAction.BLOCK)
          .action(data, Direction.RESPONSE, DetectionAction.REDACT);
    }
  }
}
