package dev.sluice.server;

import dev.sluice.a2a.Approach;
import dev.sluice.a2a.Contacts;
import dev.sluice.a2a.PromptFilter;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import java.util.List;

/** Checks on what agents send each other. Their cards are judged with the pins. */
final class A2aFeature implements Feature {
  @SuppressWarnings("UnusedVariable") // It keeps no state.
  A2aFeature(Means means) {}

  @Override
  public List<Gate> gates() {
    return List.of(Approach.GATE, Contacts.GATE);
  }

  @Override
  public List<Filter> early() {
    return List.of(Contacts.FILTER, PromptFilter.BEFORE_SCAN);
  }

  @Override
  public List<Filter> late() {
    return List.of(new PromptFilter());
  }
}
