package dev.sluice.server;

import java.util.function.Predicate;

final class FlowFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  FlowFeature(Means means, Predicate<String> isSession) {}
}
