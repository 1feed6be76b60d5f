package dev.sluice.explain;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The policies of one good load, and how the configuration arrives at them.
 *
 * @param routes the names of policies, by the routes that the configuration maps to them
 */
public record InForce(
    Policies policies, Map<String, String> routes, Function<Policy, Description> describer) {

  /** A policy's layers in the order in which they apply, and every key. It holds no secret. */
  public record Description(List<String> layers, List<Entry> settings) {}

  /**
   * One key.
   *
   * @param stated whether any part of it is not the default
   * @param parts none if it has no value
   */
  public record Entry(String key, String description, boolean stated, List<Part> parts) {}

  /**
   * What one layer contributes to a key.
   *
   * @param name the path under the key, or empty for the key itself
   * @param line that of the key in the file; null for a preset
   */
  public record Part(
      @JsonInclude(JsonInclude.Include.NON_EMPTY) String name,
      JsonNode value,
      String layer,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer line) {}
}
