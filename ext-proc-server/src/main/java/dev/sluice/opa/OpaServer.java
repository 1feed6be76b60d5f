package dev.sluice.opa;

import dev.sluice.policy.Setting;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a policy's OPA is. */
public record OpaServer(URI url, Duration timeout, @Nullable String token) {
  public static final Setting<Optional<OpaServer>> SETTING = Setting.of(Optional.empty());

  /** Holds neither the token nor the query. */
  @Override
  public String toString() {
    return url.getRawAuthority() + url.getRawPath();
  }
}
