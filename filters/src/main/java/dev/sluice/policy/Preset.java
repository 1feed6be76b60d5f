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

  /** An address is public by design. What matters is an agent that sends one, as a payee. */
  private static final List<String> WALLET_ADDRESSES =
      List.of(
          "base58-wallet-address",
          "bech32-wallet-address",
          "ethereum-address",
          "labelled-wallet-address");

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
        .excuseExamples(false)
        // Agents give orders by right, so weak signs mean nothing in what they send.
        .blockIfCertain(Category.INJECTION, Direction.REQUEST)
        .action(Category.SECRETS, Direction.RESPONSE, DetectionAction.BLOCK);
    WALLET_ADDRESSES.forEach(
        rule -> detection.ruleAction(rule, Direction.RESPONSE, DetectionAction.IGNORE));
    for (Category data : List.of(Category.PERSONAL_DATA, Category.FINANCIAL_DATA)) {
      detection
          .action(data, Direction.REQUEST, DetectionAction.BLOCK)
          .action(data, Direction.RESPONSE, DetectionAction.REDACT);
    }
  }
}
