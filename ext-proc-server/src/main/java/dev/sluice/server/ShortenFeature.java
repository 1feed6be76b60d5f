package dev.sluice.server;

import dev.sluice.filter.Filter;
import dev.sluice.shorten.ShortenFilter;
import java.util.List;

/** Shortens oversized results. */
final class ShortenFeature implements Feature {
  @Override
  public List<Filter> late() {
    return List.of(new ShortenFilter());
  }
}
