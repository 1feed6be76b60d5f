package dev.sluice.flow;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One item of {@code flows.labels}. What is null stays as guessed, or as an earlier item has it.
 */
public record LabelRule(
    Selector selector,
    @Nullable Boolean untrusted,
    @Nullable Boolean isPrivate,
    @Nullable List<String> secrecy,
    @Nullable Boolean sink,
    @Nullable List<String> accepts,
    FlowRules.@Nullable Action action) {

  Labels applyTo(Labels before) {
    Set<String> kept = before.secrecy();
    if (secrecy != null) {
      kept = Set.copyOf(secrecy);
    } else if (isPrivate != null && isPrivate == kept.isEmpty()) {
      kept = isPrivate ? Set.of(Labels.PRIVATE) : Set.of();
    }
    return new Labels(
        requireNonNullElse(untrusted, before.untrusted()),
        kept,
        requireNonNullElse(sink, before.sink() || accepts != null),
        accepts == null ? before.accepts() : Set.copyOf(accepts),
        action == null ? before.action() : action,
        before.shell() && untrusted == null);
  }
}
