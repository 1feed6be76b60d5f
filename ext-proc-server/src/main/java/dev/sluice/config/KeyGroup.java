package dev.sluice.config;

import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys of one feature, at the top of the file and in a policy. */
interface KeyGroup {
  /** In the order of the manual. */
  static List<KeyGroup> all() {
    return List.of(
        new ProtocolKeys(),
        new EgressKeys(),
        new WebKeys(),
        new LlmKeys(),
        new A2aKeys(),
        new WebSocketKeys(),
        new ShortenKeys(),
        new IdentityKeys(),
        new AccessKeys(),
        new QuotaKeys(),
        new PinKeys(),
        new ShadowKeys(),
        new CredentialKeys(),
        new SessionKeys(),
        new KillSwitchKeys(),
        new ApprovalKeys(),
        new FlowKeys(),
        new SequenceKeys(),
        new HookKeys(),
        new ReceiptKeys(),
        new WebhookKeys());
  }

  /**
   * A key of a policy, and what a layer that states it does.
   *
   * @param reading the key's value in a built policy, by which to tell what a preset does to it;
   *     null for a key that no preset sets
   */
  record PolicyKey<T>(
      Key<T> key,
      BiConsumer<Policy.Builder, T> setter,
      @Nullable Function<Policy, Object> reading) {
    PolicyKey(Key<T> key, BiConsumer<Policy.Builder, T> setter) {
      this(key, setter, null);
    }

    static <T> PolicyKey<T> setting(Key<T> key, Setting<T> setting) {
      return new PolicyKey<>(
          key, (policy, value) -> policy.set(setting, value), policy -> policy.get(setting));
    }

    static <T> PolicyKey<List<T>> addingTo(Key<List<T>> key, Setting<List<T>> setting) {
      return new PolicyKey<>(key.addingUp(), (policy, items) -> policy.add(setting, items));
    }

    void apply(Values layer, Policy.Builder policy) {
      T value = layer.stated(key);
      if (value != null) {
        setter.accept(policy, value);
      }
    }
  }

  default List<Key<?>> topKeys() {
    return List.of();
  }

  default List<PolicyKey<?>> policyKeys() {
    return List.of();
  }

  /**
   * Compiles the top keys, once for each load, into what every policy starts with. This is also
   * where to report a name in a declared policy that the top keys lack.
   */
  default Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    return policy -> {};
  }

  /** Reports settings that conflict once all of a declared policy's layers are applied. */
  default void check(Policy policy, Values declared) {}
}
