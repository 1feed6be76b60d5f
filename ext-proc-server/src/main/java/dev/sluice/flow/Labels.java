package dev.sluice.flow;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part that a tool or a resource plays in a flow.
 *
 * @param secrecy the labels of the private data that it gives; empty if it gives none
 * @param accepts the only secrecy labels that a caller may carry; null for any
 * @param action null for the policy's
 * @param shell whether its command says if it is an untrusted source
 */
record Labels(
    boolean untrusted,
    Set<String> secrecy,
    boolean sink,
    @Nullable Set<String> accepts,
    FlowRules.@Nullable Action action,
    boolean shell) {
  static final String UNTRUSTED = "untrusted";

  /** The secrecy label of private data that has no other. */
  static final String PRIVATE = "private";

  static final Labels NONE = of(false, false, false, false);

  static Labels of(boolean untrusted, boolean isPrivate, boolean sink, boolean shell) {
    return new Labels(untrusted, isPrivate ? Set.of(PRIVATE) : Set.of(), sink, null, null, shell);
  }

  Labels asUntrusted() {
    return new Labels(true, secrecy, sink, accepts, action, shell);
  }

  boolean isSource() {
    return untrusted || !secrecy.isEmpty();
  }

  boolean isGuarded() {
    return sink || accepts != null;
  }
}
