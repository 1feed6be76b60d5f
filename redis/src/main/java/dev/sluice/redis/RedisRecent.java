package dev.sluice.redis;

import dev.sluice.state.RecentStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Each list is one key, and no call touches two. See {@code recent.lua}. */
final class RedisRecent implements RecentStore {
  /** Change the version whenever the script, or its callers, store something else. */
  private static final String NAMESPACE = ":recent:v1:";

  private static final Script SCRIPT = new Script(Script.read("recent.lua"));

  private final String prefix;
  private final Caller redis;

  RedisRecent(String keyPrefix, Caller redis) {
    this.prefix = keyPrefix + NAMESPACE;
    this.redis = redis;
  }

  @Override
  public CompletableFuture<?> add(String list, int room, List<String> texts) {
    List<String> arguments =
        new ArrayList<>(List.of("add", Integer.toString(room), Long.toString(KEPT.toMillis())));
    arguments.addAll(texts);
    return redis.run(SCRIPT, new String[] {prefix + list}, arguments.toArray(String[]::new));
  }

  @Override
  public CompletableFuture<Page> after(String list, long number, int most) {
    String[] keys = {prefix + list};
    return redis
        .run(SCRIPT, keys, "since", Long.toString(number), Integer.toString(most))
        .thenApply(
            reply -> {
              List<Item> items = new ArrayList<>();
              for (int at = 2; at < reply.size(); at += 2) {
                items.add(new Item(Long.parseLong(reply.get(at)), reply.get(at + 1)));
              }
              return new Page(Long.parseLong(reply.get(0)), Long.parseLong(reply.get(1)), items);
            });
  }
}
