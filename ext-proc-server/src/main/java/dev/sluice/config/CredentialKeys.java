package dev.sluice.config;

import dev.sluice.config.ByName.Named;
import dev.sluice.credential.Catalog;
import dev.sluice.credential.Credential;
import dev.sluice.credential.StoreKeys;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The keys of {@code credentials} and {@code credential_store}. */
final class CredentialKeys implements KeyGroup {
  private static final Key<List<Named<Values>>> CREDENTIALS =
      Key.of(
              "credentials",
              new ByName<>(
                  "[A-Za-z0-9][A-Za-z0-9_.-]{0,63}",
                  "a name of up to 64 letters, digits, _, . and -",
                  CredentialEntry.KEYS),
              "[Credentials](credentials.md) that Sluice adds to requests.")
          .byDefault("{}");

  private static final Key<List<byte[]>> STORE_KEYS =
      Key.of(
              "credential_store.keys",
              new ListOf<>(
                  new Scalar<>(
                      "32 bytes in Base64", Schemas.of("string"), true, CredentialKeys::storeKey),
                  true),
              "The AES-256 keys of stored credentials. The first encrypts, and any decrypts.")
          .byDefault("[]");

  private static final Key<List<String>> USED =
      Key.of(
              "credentials",
              new ListOf<>(Scalars.text("a credential's name"), true),
              "The credentials to inject. Of those for one header, the first that applies is sent.")
          .byDefault("[]");

  @Override
  public List<Key<?>> topKeys() {
    return List.of(CREDENTIALS, STORE_KEYS);
  }

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(PolicyKey.setting(USED, Catalog.USED));
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    List<byte[]> keys = top.get(STORE_KEYS);
    Map<String, Credential> byName = new HashMap<>();
    for (Named<Values> entry : top.get(CREDENTIALS)) {
      Values values = entry.value();
      if (values != null) {
        byName.put(entry.name(), new CredentialEntry(values).compile(entry, top, !keys.isEmpty()));
      }
    }
    for (Values policy : declaredPolicies) {
      for (String name : policy.get(USED)) {
        if (!byName.containsKey(name)) {
          // What stands here could be a value, so it is not repeated.
          policy
              .placeOf(USED)
              .reportExpected(
                  "names from the top-level credentials",
                  byName.isEmpty() ? "there are none" : Spelling.suggest(name, byName.keySet()));
        }
      }
    }
    Catalog catalog = new Catalog(Map.copyOf(byName), new StoreKeys(keys));
    return policy -> policy.set(Catalog.ALL, catalog);
  }

  @Override
  public void check(Policy policy, Values declared) {
    if (policy.mode() == Mode.MONITOR && !policy.get(Catalog.USED).isEmpty()) {
      declared
          .placeOf(USED)
          .report(
              "monitor mode changes no traffic, so it would neither inject a credential nor redact"
                  + " its echo; set mode: enforce, or credentials: []");
    }
  }

  private static byte[] storeKey(String text, Place place) throws Refusal {
    if (!text.strip().matches("[A-Za-z0-9+/]{43}=?")) {
      throw new Refusal("make one with: openssl rand -base64 " + StoreKeys.KEY_BYTES);
    }
    return Base64.getDecoder().decode(text.strip());
  }
}
