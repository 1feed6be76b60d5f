package dev.sluice.e2e;

import dev.sluice.testkit.Envoy;
import java.net.URI;

/** Releases differ in how they print route metadata. */
class EnvoyGatewayOnOldestEnvoyTest extends EnvoyGatewayTest {
  @Override
  Gateway gatewayTo(URI server) {
    return Gateway.start(Envoy.Release.OLDEST, server, policies(), this::configure);
  }
}
