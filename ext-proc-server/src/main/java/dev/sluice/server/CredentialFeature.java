package dev.sluice.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.admin.Route;
import dev.sluice.credential.Catalog;
import dev.sluice.credential.CredentialGate;
import dev.sluice.filter.Gate;
import dev.sluice.policy.Policies;
import dev.sluice.state.Tables;
import dev.sluice.vault.Keyring;
import dev.sluice.vault.Vault;
import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.List;

/** Injected credentials, and their store. */
final class CredentialFeature implements Feature {
  private final Keyring keyring;
  private final Vault vault;

  CredentialFeature(Means means) {
    State state = means.state();
    keyring = new Keyring(state.tables());
    vault = new Vault(keyring, state.tables(), state.isShared() ? Tables.SPREAD : Duration.ZERO);
    Gauge.builder("sluice.credentials.unavailable", keyring::unavailable)
        .description("Declared credentials that have no value")
        .register(means.meters());
  }

  @Override
  public List<Gate> gates() {
    return List.of(new CredentialGate(keyring));
  }

  @Override
  public List<Route> routes() {
    return vault.routes();
  }

  @Override
  public void prepare(Policies next) {
    keyring.adopt(requireNonNull(next.named(Policies.DEFAULT)).get(Catalog.ALL));
  }

  @Override
  public void close() {
    keyring.close();
  }
}
