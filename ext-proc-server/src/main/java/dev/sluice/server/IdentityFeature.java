package dev.sluice.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.admin.Route;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.filter.SessionGate;
import dev.sluice.identity.Admission;
import dev.sluice.identity.AgentRoutes;
import dev.sluice.identity.Authenticator;
import dev.sluice.identity.Directory;
import dev.sluice.identity.DisabledAgents;
import dev.sluice.identity.IdentityGate;
import dev.sluice.identity.MetadataGate;
import dev.sluice.identity.Signatures;
import dev.sluice.policy.Policies;
import dev.sluice.token.Tokens;
import java.time.InstantSource;
import java.util.List;

/** Who is calling: credentials, disabled agents, and the owners of sessions. */
final class IdentityFeature implements Feature {
  private final Means means;
  private final Tokens tokens = new Tokens(InstantSource.system());
  private final DisabledAgents disabled;

  IdentityFeature(Means means) {
    this.means = means;
    disabled = new DisabledAgents(means.state().tables(), means.state().deniesWithoutRedis());
  }

  @Override
  public List<Gate> gates() {
    State state = means.state();
    Signatures signatures =
        new Signatures(state.claims(), state.isShared(), InstantSource.system());
    return List.of(
        Authenticator.keepingKeysBack(),
        new MetadataGate(means.policies()),
        new IdentityGate(new Authenticator(tokens, signatures), disabled),
        means.open(),
        new SessionGate(state.claims(), policy -> new Admission(policy).tellsCallersApart()));
  }

  @Override
  public List<Filter> early() {
    return List.of(disabled);
  }

  /** Again, since a call may have waited for approval meanwhile. */
  @Override
  public List<Filter> last() {
    return List.of(disabled);
  }

  @Override
  public List<Route> routes() {
    return new AgentRoutes(() -> directoryOf(means.policies().get()), disabled).all();
  }

  @Override
  public void prepare(Policies next) {
    tokens.prepare(directoryOf(next).providers());
  }

  private static Directory directoryOf(Policies policies) {
    return requireNonNull(policies.named(Policies.DEFAULT)).get(Directory.SETTING);
  }

  @Override
  public void close() {
    tokens.close();
  }
}
