package dev.sluice.redis;

import dev.sluice.limit.Admission;
import dev.sluice.limit.Charge;
import dev.sluice.limit.RateLimitStore;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Calls from many threads at once. */
final class Crowd {
  private Crowd() {}

  /** Spreads the calls over the stores, and counts those that were admitted. */
  static long admitted(List<RateLimitStore> stores, int calls, List<Charge> charges) {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<CompletableFuture<Admission>> answers =
          IntStream.range(0, calls)
              .mapToObj(i -> stores.get(i % stores.size()))
              .map(
                  store ->
                      CompletableFuture.supplyAsync(
                          () -> store.take("shard", charges).join(), threads))
              .toList();
      return answers.stream()
          .map(CompletableFuture::join)
          .filter(Admission.ADMITTED::equals)
          .count();
    } finally {
      threads.shutdown();
    }
  }
}
