package dev.sluice.sequence;

import dev.sluice.json.JsonValue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that can be a step: a tool call, the read of a resource, or a result with a secret.
 *
 * @param tool null for a resource
 */
record Act(@Nullable String tool, Set<Kind> kinds, @Nullable JsonValue arguments) {
  static Act secretResultOf(@Nullable String tool) {
    return new Act(tool, Set.of(Kind.SECRET_RESULT), null);
  }

  boolean isResult() {
    return kinds.contains(Kind.SECRET_RESULT);
  }
}
