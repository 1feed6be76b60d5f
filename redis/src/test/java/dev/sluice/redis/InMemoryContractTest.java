package dev.sluice.redis;

import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.limit.RateLimitStore;

class InMemoryContractTest extends RateLimitStoreContract {
  private final RateLimitStore store = new InMemoryRateLimitStore(() -> micros.get() * 1_000);

  @Override
  RateLimitStore store() {
    return store;
  }
}
