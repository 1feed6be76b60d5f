package dev.sluice.server;

import dev.sluice.admin.Route;
import dev.sluice.engine.Checks;
import dev.sluice.filter.Filter;
import dev.sluice.policy.Policies;
import java.util.List;
import java.util.function.Function;

/** Every {@link Feature}, in the order in which their gates and filters run. */
final class Features implements AutoCloseable {
  private final State state;
  private final List<Feature> all;

  Features(Feature.Means means) {
    state = means.state();
    all =
        List.of(
            new IdentityFeature(means),
            new AccessFeature(means),
            new PinFeature(means),
            new CredentialFeature(means));
  }

  Checks checks() {
    return new Checks(
        each(Feature::gates),
        Filter.standard(state.limits(), each(Feature::early), each(Feature::late)));
  }

  List<Route> routes() {
    return each(Feature::routes);
  }

  void prepare(Policies next) {
    all.forEach(feature -> feature.prepare(next));
  }

  private <T> List<T> each(Function<Feature, List<T>> part) {
    return all.stream().map(part).flatMap(List::stream).toList();
  }

  @Override
  public void close() {
    all.forEach(Feature::close);
  }
}
